subgrad_test(test-kernels toolkit-kernels)
