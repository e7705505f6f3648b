# These parsers are private to the engine and to a plugin, so they are compiled again.
set(engine ${PROJECT_SOURCE_DIR}/host/engine)
set(private_parsers ${engine}/input/choice.cpp ${engine}/loading/parameter_rules.cpp
                    ${engine}/support/text.cpp ${PROJECT_SOURCE_DIR}/plugins/objectives/process/protocol.cpp)

set(lagrangian ${PROJECT_SOURCE_DIR}/plugins/objectives/lagrangian)
file(GLOB model_parsers CONFIGURE_DEPENDS ${lagrangian}/files/*.cpp ${lagrangian}/structure/dec_file.cpp)

subgrad_folder_sources(sources)
add_library(fuzz-targets STATIC ${sources} ${private_parsers} ${model_parsers})
target_include_directories(fuzz-targets PUBLIC ${PROJECT_SOURCE_DIR}/tests PRIVATE ${engine} ${lagrangian})
target_link_libraries(fuzz-targets PRIVATE subgrad::engine common-formula dual-formats toolkit-text host-common
                                           fmt::fmt-header-only)
if(SUBGRAD_SANITIZE MATCHES fuzzer)
  target_compile_options(fuzz-targets PRIVATE -O1)
endif()
