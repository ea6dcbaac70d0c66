command_sources = files(
  'commands/adapters.c',
  'commands/archive.c',
  'commands/backup.c',
  'commands/changes.c',
  'commands/check.c',
  'commands/collect.c',
  'commands/curve.c',
  'commands/dictionary.c',
  'commands/diff.c',
  'commands/evaluate.c',
  'commands/export.c',
  'commands/import.c',
  'commands/info.c',
  'commands/list.c',
  'commands/plot.c',
  'commands/read.c',
  'commands/recordings.c',
  'commands/report.c',
  'commands/restore.c',
  'commands/scan.c',
  'commands/sets.c',
  'commands/simulate.c',
  'commands/stats.c',
  'commands/status.c',
  'commands/stream.c',
  'commands/teach.c',
  'commands/users.c',
  'commands/whatif.c',
  'commands/write.c',
)

system = declare_dependency(
  sources: [
    files('language.c', f'platform-@platform@.c'),
    on_windows ? windows_resources : [],
  ],
  dependencies: on_windows ? [cc.find_library('winmm')] : [],
)
collector = declare_dependency(
  link_with: static_library('collector', 'collector.c', dependencies: [protocol, storage]),
  dependencies: [protocol, storage],
)
json_glib = dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')

pmectl = executable('pmectl', 'pmectl.c', 'ctl-input.c', 'ctl-output.c', command_sources,
  dependencies: [collector, paint, json_glib, system],
  install: true,
)

workbench = executable('pme-workbench', 'main.c',
  dependencies: [collector, ui, system],
  win_subsystem: 'windows',
  install: true,
)
