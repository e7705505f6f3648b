# What both the engine and the program need, included as "common/file.hpp".
subgrad_folder_sources(sources)
add_library(host-common STATIC ${sources})
target_include_directories(host-common PUBLIC ${PROJECT_SOURCE_DIR}/host)
target_link_libraries(host-common PUBLIC subgrad::sdk)
