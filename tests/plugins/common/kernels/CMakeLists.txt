subgrad_test(test-kernels kernels)
