subgrad_private_library(dual-formats common-text)
