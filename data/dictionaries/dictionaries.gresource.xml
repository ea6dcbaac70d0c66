<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pmeworkbench/dictionaries">
    <file>mp85a.xml</file>
  </gresource>
</gresources>
