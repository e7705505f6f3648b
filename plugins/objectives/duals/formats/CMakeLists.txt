subgrad_private_library(dual-formats common-parsing)
