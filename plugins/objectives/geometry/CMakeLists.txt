subgrad_bundled_plugin(geometry toolkit-data toolkit-terms)
