dictionary_resources = gnome.compile_resources('dictionary-resources', 'dictionaries/dictionaries.gresource.xml',
  source_dir: 'dictionaries',
  c_name: 'pme_dictionary',
)

if on_windows
  windows_resources = import('windows').compile_resources(
    configure_file(input: 'windows/program.rc.in', output: 'program.rc', configuration: {
      'VERSION': meson.project_version(),
      'VERSION_NUMBERS': meson.project_version().replace('.', ',') + ',0',
    }),
    include_directories: include_directories('windows'),
    depend_files: ['windows/pme-workbench.ico', 'windows/program.manifest'],
  )
  subdir_done()
endif

data_dir = get_option('datadir')
i18n.merge_file(input: f'desktop/@app_id@.desktop.in', output: f'@app_id@.desktop', type: 'desktop', po_dir: '../po',
  install: true, install_dir: data_dir / 'applications')
i18n.merge_file(input: f'desktop/@app_id@.metainfo.xml.in', output: f'@app_id@.metainfo.xml', po_dir: '../po',
  install: true, install_dir: data_dir / 'metainfo')
i18n.merge_file(input: f'desktop/@app_id@.mime.xml.in', output: f'@app_id@.xml', po_dir: '../po', data_dirs: '.',
  install: true, install_dir: data_dir / 'mime/packages')
install_data(f'icons/@app_id@.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_data(f'icons/@app_id@-symbolic.svg', install_dir: data_dir / 'icons/hicolor/symbolic/apps')
foreach program : ['pmectl', 'pme-workbench']
  install_man(f'man/@program@.1')
  install_data('desktop/pmectl.bash', rename: program, install_dir: data_dir / 'bash-completion/completions')
endforeach
install_data('pme-collect.service', install_dir: data_dir / 'doc' / meson.project_name() / 'examples')
gnome.post_install(gtk_update_icon_cache: true, update_desktop_database: true, update_mime_database: true)
