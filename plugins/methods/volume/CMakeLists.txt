subgrad_bundled_plugin(volume-method common-cuts toolkit-projector)
