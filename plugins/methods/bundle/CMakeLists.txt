subgrad_bundled_plugin(bundle-methods hull projector ray-test)
