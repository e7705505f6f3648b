subgrad_bundled_plugin(steps path-level)
