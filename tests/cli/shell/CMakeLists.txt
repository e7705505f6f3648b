subgrad_test(test-shell)
add_dependencies(test-shell misbehaving)
