subgrad_test(test-multistart)
