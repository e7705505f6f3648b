subgrad_bundled_plugin(observers toolkit-output Threads::Threads)
subgrad_add_subfolders()
