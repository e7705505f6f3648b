subgrad_bundled_plugin(sets common-data)
subgrad_add_subfolders()
