subgrad_private_library(hull kernels)
