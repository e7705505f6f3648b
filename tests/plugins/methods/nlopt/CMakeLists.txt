subgrad_test(test-nlopt)
