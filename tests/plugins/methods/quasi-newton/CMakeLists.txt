subgrad_test(test-variable-metric)
