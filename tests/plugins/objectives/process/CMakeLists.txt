subgrad_test(test-process)
