project('pme-workbench', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=release', 'default_library=static'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DPME_VERSION="@0@"'.format(meson.project_version()),
  '-DPME_LOCALE_DIR="@0@"'.format(get_option('localedir')),
  '-DG_LOG_DOMAIN="pme"',
  '-D_POSIX_C_SOURCE=200809L',
  # Both ends are pinned, so that newer libraries neither warn nor tempt.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # A fused multiply-add would let a verdict on an edge depend on the processor.
  '-ffp-contract=off',
  '-fno-math-errno',
  cc.get_supported_arguments(
    '-Wconversion', '-Wno-sign-conversion', '-Wformat=2', '-Wmissing-prototypes', '-Wshadow',
    '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
    # Callbacks have the parameters that their callers choose.
    '-Wno-unused-parameter', '-Wno-missing-field-initializers',
  ),
  language: 'c',
)
if get_option('fuzzer')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

app_id = 'org.pmeworkbench.Workbench'
on_windows = host_machine.system() == 'windows'
platform = on_windows ? 'windows' : 'posix'
if on_windows
  # MinGW's isnan() trips this warning, which a Linux build still has.
  add_project_arguments('-Wno-float-conversion', language: 'c')
endif
root = include_directories('.')
math = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')

subdir('data')
subdir('engine')
subdir('storage')
subdir('protocol')
subdir('widgets')
subdir('ui')
subdir('app')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
