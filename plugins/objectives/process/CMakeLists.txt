subgrad_bundled_plugin(process common-parsing)
