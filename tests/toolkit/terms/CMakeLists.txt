subgrad_test(test-terms toolkit-terms)
