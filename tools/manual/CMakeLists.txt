subgrad_tool(tool-manual Boost::program_options)

install(FILES subgrad.bash DESTINATION share/bash-completion/completions RENAME subgrad)

# The man page lists the components, so the program writes it once they are all built.
if(NOT CMAKE_CROSSCOMPILING)
  install(CODE [[
    set(folder "${CMAKE_INSTALL_PREFIX}/share/man/man1")
    file(MAKE_DIRECTORY "$ENV{DESTDIR}${folder}")
    execute_process(COMMAND "$<TARGET_FILE:subgrad-cli>" help --man OUTPUT_FILE "$ENV{DESTDIR}${folder}/subgrad.1"
                    COMMAND_ERROR_IS_FATAL ANY)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${folder}/subgrad.1")
  ]])
endif()
