subgrad_test(test-hull toolkit-hull)
