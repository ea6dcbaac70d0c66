paint_sources = files(
  'paint/canvas.c',
  'paint/charts.c',
  'paint/crowd.c',
  'paint/frame.c',
  'paint/layer-limits.c',
  'paint/layer-marks.c',
  'paint/overlay.c',
  'paint/painter.c',
  'paint/picture.c',
  'paint/report-pages.c',
  'paint/report.c',
  'paint/scene.c',
  'paint/strip.c',
  'paint/summary.c',
)

paint_needs = [engine, dependency('pangocairo', include_type: 'system'), dependency('cairo-pdf', include_type: 'system')]
paint = declare_dependency(
  link_with: static_library('paint', paint_sources, dependencies: paint_needs),
  dependencies: paint_needs,
)

widgets_sources = files(
  'chart-view.c',
  'controls.c',
  'grip.c',
  'inner-names.c',
  'parameter-row.c',
  'plot-keys.c',
  'plot-pointer.c',
  'plot.c',
  'strip-view.c',
  'text-bin.c',
  'text-table.c',
  'verdict-strip.c',
)

widgets_needs = [
  paint,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]
widgets = declare_dependency(
  link_with: static_library('widgets', widgets_sources, dependencies: widgets_needs),
  dependencies: widgets_needs,
)
