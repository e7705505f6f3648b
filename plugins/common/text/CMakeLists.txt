subgrad_private_library(common-text FastFloat::fast_float)
