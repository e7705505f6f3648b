subgrad_bundled_plugin(bundle-methods common-cuts toolkit-projector)
