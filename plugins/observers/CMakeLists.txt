subgrad_bundled_plugin(observers common-output)
subgrad_add_subfolders()
