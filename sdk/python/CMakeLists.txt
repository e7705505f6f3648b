# The Python package needs no Python to build. Its native part is the program's own objects as a library.
if(NOT SUBGRAD_CLI OR NOT UNIX OR SUBGRAD_SANITIZE)
  return()
endif()

# Debian's static Boost cannot go into a shared library. The shared one comes first, so the linker takes nothing of it.
get_target_property(boost_file Boost::program_options LOCATION)
get_filename_component(boost_folder ${boost_file} DIRECTORY)
find_library(BOOST_PROGRAM_OPTIONS_SHARED libboost_program_options${CMAKE_SHARED_LIBRARY_SUFFIX} HINTS ${boost_folder}
             REQUIRED)

target_compile_options(subgrad-cli PRIVATE -fPIC)
add_library(subgrad-python MODULE native/entries.cpp native/exchange.c $<TARGET_OBJECTS:subgrad-cli>)
get_target_property(program_libraries subgrad-cli LINK_LIBRARIES)
list(FILTER program_libraries EXCLUDE REGEX "^::@")
target_link_libraries(subgrad-python PRIVATE ${BOOST_PROGRAM_OPTIONS_SHARED} ${program_libraries})
add_dependencies(product subgrad-python)

if(SKBUILD)
  install(TARGETS subgrad-python LIBRARY DESTINATION lib)
  file(REAL_PATH ${BOOST_PROGRAM_OPTIONS_SHARED} boost_shared)
  install(FILES ${boost_shared} DESTINATION lib)
  return()
endif()

# With PYTHONPATH=build/python, the package works from the build tree.
set(package ${PROJECT_BINARY_DIR}/python/subgrad)
file(MAKE_DIRECTORY ${package}/prefix)
file(CREATE_LINK ../../../lib ${package}/prefix/lib SYMBOLIC)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/subgrad subgrad/*.py subgrad/py.typed)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/subgrad/${module} ${package}/${module} SYMBOLIC)
endforeach()
