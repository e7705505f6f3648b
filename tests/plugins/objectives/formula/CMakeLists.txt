subgrad_test(test-formula common-formula)
