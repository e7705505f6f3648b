subgrad_test(test-termination)
