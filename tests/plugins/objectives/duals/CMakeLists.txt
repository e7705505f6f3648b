subgrad_test(test-duals dual-formats)
