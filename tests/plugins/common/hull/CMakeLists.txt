subgrad_test(test-hull hull)
