subgrad_test(test-sets)
subgrad_add_subfolders()
