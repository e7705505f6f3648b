subgrad_test(test-steps)
