subgrad_bundled_plugin(sets toolkit-data toolkit-terms)
subgrad_add_subfolders()
