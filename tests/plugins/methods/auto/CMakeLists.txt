subgrad_test(test-auto)
