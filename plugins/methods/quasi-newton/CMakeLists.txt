subgrad_bundled_plugin(variable-metric-methods toolkit-termination)
