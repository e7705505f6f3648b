# The entry, which puts the host's commands and the tools together.
target_sources(subgrad-cli PRIVATE main.cpp)
