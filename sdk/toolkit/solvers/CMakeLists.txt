subgrad_toolkit_part(solvers kernels)
