subgrad_bundled_plugin(auto-method common-cuts toolkit-terms)
