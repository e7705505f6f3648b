subgrad_test(test-check)

file(GLOB unsound_sources CONFIGURE_DEPENDS ../../faulty/unsound/*.cpp)
subgrad_test_plugin(unsound ${unsound_sources})
subgrad_test_plugin(decimal_comma ../../faulty/decimal_comma.cpp)

# Without subgrad_add_plugin, which would hide its stray symbol.
add_library(careless MODULE ../../faulty/careless.c)
target_link_libraries(careless PRIVATE subgrad::sdk)
set_target_properties(careless PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/lib)

add_dependencies(test-check careless undefined_symbol next_major bad_default older_minor newer_minor lingering)
subgrad_test_plugin(unsound_constraint ../../faulty/unsound_constraint.cpp)
