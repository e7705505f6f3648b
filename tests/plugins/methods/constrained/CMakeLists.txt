subgrad_test(test-constrained)
