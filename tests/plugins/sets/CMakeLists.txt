subgrad_test(test-sets)
