subgrad_bundled_plugin(first-order-methods ray-test path-level)
target_compile_options(first-order-methods PRIVATE ${SUBGRAD_NARROW_COPIES})
