subgrad_test(test-terms-methods)
