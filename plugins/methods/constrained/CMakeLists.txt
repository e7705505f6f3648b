subgrad_bundled_plugin(constrained-methods toolkit-feasibility toolkit-hull toolkit-text)
