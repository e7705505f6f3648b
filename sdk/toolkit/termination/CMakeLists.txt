subgrad_toolkit_part(termination projector constraints)

# constrained/ needs ABI 1.1, so it is a unit of its own, which only the plugins that use it link.
file(GLOB general CONFIGURE_DEPENDS *.cpp)
file(GLOB constrained CONFIGURE_DEPENDS constrained/*.cpp)
set_source_files_properties(${general} PROPERTIES UNITY_GROUP general)
set_source_files_properties(${constrained} PROPERTIES UNITY_GROUP constrained)
set_target_properties(toolkit-termination PROPERTIES UNITY_BUILD_MODE GROUP)
