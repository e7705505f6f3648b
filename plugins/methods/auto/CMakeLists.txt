subgrad_bundled_plugin(auto-method toolkit-termination toolkit-terms)
