add_library(sdk INTERFACE)
add_library(subgrad::sdk ALIAS sdk)
target_include_directories(sdk INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:include>)
target_link_libraries(sdk INTERFACE $<BUILD_INTERFACE:Eigen3::Eigen>)

include(cmake/subgrad-plugin.cmake)
