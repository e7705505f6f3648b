subgrad_command_library(cli-bench)
