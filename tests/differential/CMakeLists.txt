subgrad_test(test-differential)
