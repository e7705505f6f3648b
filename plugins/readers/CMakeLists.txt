subgrad_bundled_plugin(readers common-parsing)
