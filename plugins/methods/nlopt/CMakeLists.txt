subgrad_optional_plugin(nlopt-method FOUND nlopt_found PACKAGES libnlopt-dev COMPONENTS method:nlopt
                        LINK NLopt::nlopt toolkit-termination)
