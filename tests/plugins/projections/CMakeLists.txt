subgrad_test(test-projections)
