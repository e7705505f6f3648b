#include "support/test.hpp"

#include <filesystem>

using namespace test;

namespace {

/// Each header is a unit of its own, so one that leans on another's includes fails.
void compile_each_c_header(const std::string& compiler, const std::string& language, const std::string& standard) {
    Words command = {compiler, "-x", language, "-std=" + standard, "-I", source_path("sdk/include"), "-fsyntax-only"};
    command.insert(command.end(), {"-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic-errors", "-Werror"});
    int headers = 0;
    for (const auto& entry : std::filesystem::directory_iterator(source_path("sdk/include/subgrad"))) {
        if (entry.path().extension() == ".h") {
            command.push_back(entry.path().string());
            ++headers;
        }
    }
    REQUIRE(headers > 0);
    run_ok(command);
}

} // namespace

TEST_CASE("each C header compiles alone as C11 and C17") {
    compile_each_c_header(C_COMPILER, "c", "c11");
    compile_each_c_header(C_COMPILER, "c", "c17");
}

TEST_CASE("each C header compiles alone as C++11 and C++20") {
    compile_each_c_header(CXX_COMPILER, "c++", "c++11");
    compile_each_c_header(CXX_COMPILER, "c++", "c++20");
}
