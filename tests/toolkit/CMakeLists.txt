subgrad_add_subfolders()
