# A cross build takes the header-only libraries from the build machine. Their own packages would put /usr/include, and
# with it the wrong C library, on the compiler's path. So each is linked into a folder that holds nothing else.

set(borrowed_headers ${PROJECT_BINARY_DIR}/borrowed-headers)
file(MAKE_DIRECTORY ${borrowed_headers})

# subgrad_borrow_headers(TARGET FOLDER)
function(subgrad_borrow_headers target folder)
  find_file(BORROWED_${folder} ${folder} PATHS /usr/include /usr/local/include PATH_SUFFIXES eigen3
            NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${BORROWED_${folder}} ${borrowed_headers}/${folder} SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${borrowed_headers})
endfunction()

subgrad_borrow_headers(Eigen3::Eigen Eigen)
subgrad_borrow_headers(Boost::headers boost)
subgrad_borrow_headers(Boost::program_options boost)
subgrad_borrow_headers(FastFloat::fast_float fast_float)
subgrad_borrow_headers(fmt::fmt-header-only fmt)
subgrad_borrow_headers(nlohmann_json::nlohmann_json nlohmann)
subgrad_borrow_headers(toml-headers toml++)
target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY=1)

find_library(ZLIB_LIBRARY libz.a REQUIRED)
