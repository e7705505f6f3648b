file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(engine SHARED ${sources})
add_library(subgrad::engine ALIAS engine)
set_target_properties(engine PROPERTIES OUTPUT_NAME subgrad SOVERSION 1
                                        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(engine PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(engine PRIVATE SG_BUILDING_ENGINE BOOST_DLL_USE_STD_FS SUBGRAD_VERSION="${PROJECT_VERSION}"
                                          SUBGRAD_PLUGIN_DIR="${SUBGRAD_PLUGIN_DIR}")
target_compile_options(engine PRIVATE ${SUBGRAD_NARROW_COPIES})
target_link_libraries(engine PUBLIC subgrad::sdk
                             PRIVATE host-common toolkit-feasibility toolkit-text Boost::headers fmt::fmt-header-only FastFloat::fast_float
                                     ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})
if(UNIX AND NOT APPLE)
  target_link_options(engine PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/engine.map")
endif()
