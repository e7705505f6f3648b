subgrad_bundled_plugin(observers common-output Threads::Threads)
subgrad_add_subfolders()
