subgrad_bundled_plugin(first-order-methods toolkit-termination path-level)
target_compile_options(first-order-methods PRIVATE ${SUBGRAD_NARROW_COPIES})
