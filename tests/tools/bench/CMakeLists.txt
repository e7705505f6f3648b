subgrad_test(test-bench)
add_dependencies(test-bench misbehaving)
