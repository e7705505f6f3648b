subgrad_test(test-readers)
