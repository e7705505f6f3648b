add_subdirectory(formats)
subgrad_bundled_plugin(duals dual-formats)
