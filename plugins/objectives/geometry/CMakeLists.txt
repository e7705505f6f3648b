subgrad_bundled_plugin(geometry common-data)
