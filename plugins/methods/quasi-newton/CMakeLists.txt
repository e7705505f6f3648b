subgrad_bundled_plugin(variable-metric-methods toolkit-hull toolkit-kernels toolkit-projector)
