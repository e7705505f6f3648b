subgrad_test(test-general-sets)
