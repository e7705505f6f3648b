subgrad_private_library(path-level)
