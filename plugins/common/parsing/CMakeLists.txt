subgrad_private_library(common-parsing toolkit-text FastFloat::fast_float)
