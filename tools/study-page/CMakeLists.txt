add_library(study-page STATIC study_page.cpp)
target_include_directories(study-page PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(study-page PRIVATE toolkit-charts nlohmann_json::nlohmann_json)
# It draws one page, so the time to compile it matters more than its speed.
target_compile_options(study-page PRIVATE $<$<CONFIG:Release>:-O1>)

add_subdirectory(observer)
