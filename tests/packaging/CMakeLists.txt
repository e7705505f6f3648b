subgrad_test(test-packaging)
