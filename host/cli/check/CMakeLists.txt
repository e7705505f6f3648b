subgrad_command_library(cli-check Eigen3::Eigen FastFloat::fast_float)
