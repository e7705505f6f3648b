subgrad_test(test-suites)
