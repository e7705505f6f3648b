# Each folder is a static library, toolkit-FOLDER, that is compiled into the plugins which use it. This file also
# serves an outside project, through subgrad_add_plugin(... TOOLKIT FOLDER...).

# subgrad_toolkit_part(NAME [PARTS THAT IT USES...])
function(subgrad_toolkit_part name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(toolkit-${name} STATIC EXCLUDE_FROM_ALL ${sources})
  list(TRANSFORM ARGN PREPEND toolkit- OUTPUT_VARIABLE parts)
  target_link_libraries(toolkit-${name} PUBLIC subgrad::sdk Eigen3::Eigen ${parts})
  target_compile_features(toolkit-${name} PUBLIC cxx_std_20)
  target_compile_options(toolkit-${name} PRIVATE $<$<CONFIG:>:-O2>)
  set_target_properties(toolkit-${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                                   VISIBILITY_INLINES_HIDDEN ON)
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
