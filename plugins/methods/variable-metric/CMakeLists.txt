subgrad_bundled_plugin(variable-metric-methods hull kernels projector)
