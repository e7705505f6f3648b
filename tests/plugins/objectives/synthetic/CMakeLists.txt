subgrad_test(test-synthetic)
