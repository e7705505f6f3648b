find_path(CLP_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or)
find_library(CLP_LIBRARY Clp)
find_library(CLP_UTILITIES_LIBRARY CoinUtils)
if(CLP_INCLUDE_DIR AND CLP_LIBRARY AND CLP_UTILITIES_LIBRARY AND TARGET NLopt::nlopt)
  set(solvers_found TRUE)
  add_library(Clp::clp UNKNOWN IMPORTED)
  set_target_properties(Clp::clp PROPERTIES IMPORTED_LOCATION ${CLP_LIBRARY}
                                            INTERFACE_INCLUDE_DIRECTORIES ${CLP_INCLUDE_DIR}
                                            INTERFACE_LINK_LIBRARIES ${CLP_UTILITIES_LIBRARY})
endif()

subgrad_optional_plugin(general-sets FOUND solvers_found PACKAGES coinor-libclp-dev libnlopt-dev
                        COMPONENTS set:polytope set:constraints LINK Clp::clp NLopt::nlopt toolkit-data common-formula
                        toolkit-hull)
