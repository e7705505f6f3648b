subgrad_toolkit_part(hull kernels)
