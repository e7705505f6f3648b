# The libraries that every build needs. An optional plugin finds its own.

# Boost's own package serves every CMake. The module that CMake once had for it is gone from version 3.30 on.
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)
endif()

find_package(Threads REQUIRED)

if(SUBGRAD_BORROW_HEADERS)
  include(${CMAKE_CURRENT_LIST_DIR}/borrowed-headers.cmake)
  find_package(ZLIB REQUIRED)
  return()
endif()

find_package(ZLIB REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)

if(SUBGRAD_CLI)
  # Each shared library would add to the start-up time, so Boost is static where it can be and toml++ is header-only.
  set(Boost_USE_STATIC_LIBS ON)
  find_package(Boost 1.74 QUIET COMPONENTS program_options)
  if(NOT TARGET Boost::program_options)
    set(Boost_USE_STATIC_LIBS OFF)
    find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
  endif()
  find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED)
  add_library(toml-headers INTERFACE IMPORTED)
  target_include_directories(toml-headers INTERFACE ${TOMLPLUSPLUS_INCLUDE_DIR})
endif()

# Optional.
find_path(NLOPT_INCLUDE_DIR nlopt.h)
find_library(NLOPT_LIBRARY nlopt)
if(NLOPT_INCLUDE_DIR AND NLOPT_LIBRARY)
  set(nlopt_found TRUE)
  add_library(NLopt::nlopt UNKNOWN IMPORTED)
  set_target_properties(NLopt::nlopt PROPERTIES IMPORTED_LOCATION ${NLOPT_LIBRARY}
                                                INTERFACE_INCLUDE_DIRECTORIES ${NLOPT_INCLUDE_DIR})
endif()
