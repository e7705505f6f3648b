subgrad_bundled_plugin(fits toolkit-data toolkit-kernels toolkit-solvers toolkit-terms)
