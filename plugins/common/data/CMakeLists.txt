subgrad_private_library(common-data common-text)
