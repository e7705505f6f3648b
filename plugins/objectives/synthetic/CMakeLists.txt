subgrad_bundled_plugin(synthetic toolkit-data)
