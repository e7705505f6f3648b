subgrad_test(test-sum toolkit-sum)
