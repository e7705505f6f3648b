subgrad_tool(tool-check tool-child Eigen3::Eigen FastFloat::fast_float)
