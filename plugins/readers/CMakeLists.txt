subgrad_bundled_plugin(readers common-text)
