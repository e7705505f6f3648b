subgrad_test(test-grid)
