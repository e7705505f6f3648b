subgrad_private_library(common-cuts toolkit-termination)
