subgrad_bundled_plugin(synthetic common-data)
