subgrad_test(test-geometry)
