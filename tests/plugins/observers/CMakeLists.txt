subgrad_test(test-observers)
