subgrad_bundled_plugin(formula common-formula toolkit-data)
