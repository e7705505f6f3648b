subgrad_bundled_plugin(fits common-data kernels)
