configure_file(defaults.txt ${PROJECT_BINARY_DIR}/${SUBGRAD_PLUGIN_DIR}/defaults.txt COPYONLY)
install(FILES defaults.txt DESTINATION ${SUBGRAD_PLUGIN_DIR})

subgrad_add_subfolders()
