find_path(NLOPT_INCLUDE_DIR nlopt.h)
find_library(NLOPT_LIBRARY nlopt)
if(NLOPT_INCLUDE_DIR AND NLOPT_LIBRARY)
  set(nlopt_found TRUE)
  add_library(NLopt::nlopt UNKNOWN IMPORTED)
  set_target_properties(NLopt::nlopt PROPERTIES IMPORTED_LOCATION ${NLOPT_LIBRARY}
                                                INTERFACE_INCLUDE_DIRECTORIES ${NLOPT_INCLUDE_DIR})
endif()

subgrad_optional_plugin(nlopt-method FOUND nlopt_found PACKAGES libnlopt-dev COMPONENTS method:nlopt
                        LINK NLopt::nlopt ray-test)
