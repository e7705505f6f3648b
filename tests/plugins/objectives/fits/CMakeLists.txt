subgrad_test(test-fits)
