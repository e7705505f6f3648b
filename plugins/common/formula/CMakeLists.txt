subgrad_private_library(common-formula common-parsing toolkit-terms)
