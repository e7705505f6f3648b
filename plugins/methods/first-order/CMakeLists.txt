subgrad_bundled_plugin(first-order-methods ray-test path-level)
