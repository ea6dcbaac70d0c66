support = declare_dependency(
  link_with: static_library('support', 'support.c', 'protocol/faulty-link.c',
    dependencies: protocol, build_by_default: false),
  dependencies: [protocol, storage],
)

fuzz_targets = declare_dependency(sources: 'fuzz/targets.c')

test_programs = [
  shared_module(on_windows ? 'PCANBasic' : 'pcanbasic', 'app/pcan-stand-in.c', name_prefix: on_windows ? '' : 'lib',
    dependencies: gio, build_by_default: false),
]
foreach name, needs : {
  'engine/test-dictionary': [],
  'engine/test-judge': [],
  'engine/test-properties': [],
  'engine/test-recorder': [],
  'engine/test-statistics': [],
  'engine/test-strip': [],
  'engine/test-windows': [],
  'fuzz/test-parsers': [fuzz_targets],
  'protocol/test-can': [],
  'protocol/test-instruments': [],
  'protocol/test-set-up': [],
  'protocol/test-telegram': [],
  'protocol/test-watcher': [],
  'storage/test-archive': [],
  'storage/test-formats': [],
  'ui/test-curve-worker': [ui],
  'widgets/test-paint': [widgets],
}
  program = executable(name.split('/')[1], name + '.c', dependencies: [support, needs], build_by_default: false)
  test(name, program, protocol: 'tap', timeout: 300)
  test_programs += program
endforeach
alias_target('test-programs', test_programs)

sample = static_library('sample', 'bench/sample.c', dependencies: engine, build_by_default: false)
bench_programs = []
foreach name, needs : {
  'bench-empty': [widgets],
  'bench-fetch': [protocol, storage],
  'bench-files': [storage],
  'bench-memory': [paint],
  'bench-presses': [protocol],
  'bench-window': [ui],
}
  bench_programs += executable(name, 'bench' / name + '.c', link_with: sample, dependencies: needs,
    build_by_default: false)
endforeach
alias_target('bench-programs', bench_programs)

# Always described, so that the linters see it; it links only with -Dfuzzer=true.
executable('fuzz-parsers', 'fuzz/fuzz-parsers.c', dependencies: [support, fuzz_targets],
  link_args: get_option('fuzzer') ? ['-fsanitize=fuzzer'] : [], build_by_default: false)
