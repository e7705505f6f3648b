subgrad_bundled_plugin(sets toolkit-data)
subgrad_add_subfolders()
