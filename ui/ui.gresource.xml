<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/pmeworkbench/Workbench">
    <file>style.css</file>
    <file>device-view.ui</file>
    <file>dialogs/add-device.ui</file>
    <file>dialogs/calibration.ui</file>
    <file>dialogs/compare.ui</file>
    <file>dialogs/help.ui</file>
    <file>dialogs/import.ui</file>
    <file>dialogs/preferences.ui</file>
    <file>dialogs/restore.ui</file>
    <file>dialogs/teach.ui</file>
    <file>main-window.ui</file>
    <file>pages/changes.ui</file>
    <file>pages/line.ui</file>
    <file>pages/monitor.ui</file>
    <file>pages/parameters.ui</file>
    <file>pages/recordings.ui</file>
    <file>pages/sets.ui</file>
    <file>pages/status.ui</file>
    <file>pages/terminal.ui</file>
    <file>pages/values.ui</file>
    <file>pages/welcome.ui</file>
    <file>parts/differences.ui</file>
    <file>parts/form.ui</file>
    <file>parts/limits-editor.ui</file>
    <file>parts/plot-bar.ui</file>
    <file>parts/press-menu.ui</file>
    <file>parts/strip-panel.ui</file>
    <file>parts/tile.ui</file>
    <file>parts/upkeep-group.ui</file>
    <file>parts/window-editor.ui</file>
    <file>review/archive-page.ui</file>
    <file>review/curves-view.ui</file>
    <file>review/filter-bar.ui</file>
    <file>review/process-list.ui</file>
    <file>review/statistics-view.ui</file>
    <file>review/what-if-panel.ui</file>
    <file>sidebar.ui</file>
    <file>help/help.xml</file>
  </gresource>
  <gresource prefix="/org/pmeworkbench/Workbench/icons/scalable/apps">
    <file alias="org.pmeworkbench.Workbench-symbolic.svg">icons/org.pmeworkbench.Workbench-symbolic.svg</file>
    <file alias="org.pmeworkbench.Workbench.svg">icons/org.pmeworkbench.Workbench.svg</file>
  </gresource>
</gresources>
