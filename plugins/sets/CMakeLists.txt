subgrad_bundled_plugin(sets common-data)
