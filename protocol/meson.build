protocol_sources = files(
  'can/bus.c',
  'can/error-words.c',
  'can/pcan.c',
  'can/pdo.c',
  'can/sdo.c',
  'can/slcan.c',
  'can/socketcand.c',
  'can/text-frames.c',
  'device/any-object.c',
  'device/apply.c',
  'device/backup.c',
  'device/bus-scan.c',
  'device/check.c',
  'device/command.c',
  'device/connection.c',
  'device/curve-layout.c',
  'device/fetch.c',
  'device/plan.c',
  'device/scan.c',
  'device/session.c',
  'device/settings.c',
  'device/stream.c',
  'device/transfer.c',
  'device/watcher.c',
  'device/worker.c',
  'link/address.c',
  'link/can-link.c',
  'link/link.c',
  'link/tcp-link.c',
  'link/telegram.c',
  'virtual/device.c',
  'virtual/instrument.c',
  'virtual/mp55.c',
  'virtual/mp85a-files.c',
  'virtual/mp85a-process.c',
  'virtual/mp85a-read.c',
  'virtual/mp85a-set-up.c',
  'virtual/mp85a-statistics.c',
  'virtual/mp85a-write.c',
  'virtual/node.c',
  'virtual/press.c',
  'virtual/server.c',
  'virtual/t12.c',
  'virtual/virtual-link.c',
)

protocol_needs = [engine, dependency('gmodule-no-export-2.0', include_type: 'system')]
if on_windows
  protocol_options = ['-DPME_PCAN_LIBRARY="PCANBasic.dll"']
else
  protocol_options = ['-DPME_PCAN_LIBRARY="libpcanbasic.so"', '-D_DEFAULT_SOURCE']
  protocol_needs += dependency('libsocketcan')
endif
protocol = declare_dependency(
  link_with: static_library('protocol', protocol_sources, f'can/serial-@platform@.c', f'can/socketcan-@platform@.c',
    c_args: protocol_options, dependencies: protocol_needs),
  dependencies: protocol_needs,
)
