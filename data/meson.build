dictionary_resources = gnome.compile_resources('dictionary-resources', 'dictionaries/dictionaries.gresource.xml',
  source_dir: 'dictionaries',
  c_name: 'pme_dictionary',
)
