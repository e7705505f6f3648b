add_library(sdk INTERFACE)
add_library(subgrad::sdk ALIAS sdk)
target_include_directories(sdk INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                         $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                                         $<INSTALL_INTERFACE:include>)
target_link_libraries(sdk INTERFACE $<BUILD_INTERFACE:Eigen3::Eigen>)

include(cmake/subgrad-plugin.cmake)
add_subdirectory(toolkit)

# The CMake package and the pkg-config files find everything from their own place, so the same files serve the build
# tree and an installation that was moved.
if(SUBGRAD_SANITIZE)
  set(engine_link_options -fsanitize=${SUBGRAD_SANITIZE})
endif()
set(package ${PROJECT_BINARY_DIR}/lib/cmake/subgrad)
set(pkgconfig ${PROJECT_BINARY_DIR}/lib/pkgconfig)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(${package}/subgrad-config-version.cmake COMPATIBILITY SameMajorVersion)
configure_file(cmake/subgrad-config.cmake.in ${package}/subgrad-config.cmake @ONLY)
configure_file(cmake/subgrad-plugin.cmake ${package} COPYONLY)
configure_file(cmake/plugin.map ${package} COPYONLY)
configure_file(cmake/subgrad.pc.in ${pkgconfig}/subgrad.pc @ONLY)
configure_file(cmake/subgrad-plugin.pc.in ${pkgconfig}/subgrad-plugin.pc @ONLY)
install(DIRECTORY ${package} DESTINATION lib/cmake)
install(DIRECTORY ${pkgconfig} DESTINATION lib)
