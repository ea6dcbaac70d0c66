<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pmeworkbench/dictionaries">
    <file>mp55.xml</file>
    <file>mp85a.xml</file>
    <file>t12.xml</file>
  </gresource>
</gresources>
