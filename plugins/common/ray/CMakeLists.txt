subgrad_private_library(ray-test)
