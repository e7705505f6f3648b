subgrad_test(test-first-order)
