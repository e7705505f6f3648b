cmake_minimum_required(VERSION 3.22)
project(subgrad VERSION 1.0.0 DESCRIPTION "A solver for nonsmooth optimisation" LANGUAGES C CXX)

option(SUBGRAD_TESTS "Build the tests" OFF)
option(SUBGRAD_CLI "Build the subgrad program" ON)
option(SUBGRAD_WERROR "Treat warnings as errors" OFF)
set(SUBGRAD_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/settings.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(sdk)
add_subdirectory(host)
add_subdirectory(plugins)
add_subdirectory(problems)
add_subdirectory(tools)

# All but the tests.
add_custom_target(product)
add_dependencies(product bundled-plugins engine)
install(TARGETS engine RUNTIME DESTINATION bin LIBRARY DESTINATION lib ARCHIVE DESTINATION lib)
if(SUBGRAD_CLI)
  add_dependencies(product subgrad-cli)
  install(TARGETS subgrad-cli RUNTIME DESTINATION bin)
endif()

add_subdirectory(sdk/python)
include(cmake/packaging.cmake)

if(SUBGRAD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
