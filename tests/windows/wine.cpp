// Builds the product with MinGW-w64 and runs it under Wine. The build folder is kept, so that a second run is short.
#include "support/test.hpp"

#include <filesystem>

using namespace test;

namespace {

void cross_build(const std::string& source, const std::string& build, const Words& options) {
    Words configure = {"cmake",
                       "-S",
                       source,
                       "-B",
                       build,
                       "-G",
                       "Ninja",
                       "--toolchain",
                       source_path("cmake/mingw-w64.cmake"),
                       "-DCMAKE_BUILD_TYPE=Debug",
                       "-DCMAKE_C_FLAGS_DEBUG=-O0",
                       "-DCMAKE_CXX_FLAGS_DEBUG=-O0"};
    configure.insert(configure.end(), options.begin(), options.end());
    run_ok(configure);
    run_ok({"cmake", "--build", build, "--parallel", "1"});
}

std::string under_wine(Words command) {
    command.insert(command.begin(), "wine");
    // Without the overrides, a new Wine prefix offers to download Mono and Gecko.
    return run_ok(command, {.environment = {"WINEPREFIX=" + build_path("tests/windows/wine"), "WINEDEBUG=-all",
                                            "WINEDLLOVERRIDES=mscoree,mshtml=", "LC_ALL=C.UTF-8"}})
        .out;
}

int libraries_in(const std::string& folder, const std::string& suffix) {
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        count += entry.path().extension() == suffix ? 1 : 0;
    }
    return count;
}

} // namespace

TEST_CASE("the product builds for Windows, and solves with a dropped-in C plugin on paths that are not ASCII") {
    need_program("x86_64-w64-mingw32-g++-posix");
    need_program("wine");
    // This compiles the program's sources too; only the library of Boost.Program_options is lacking to link them.
    const std::string build = build_path("tests/windows/product");
    cross_build(source_path(), build, {"-DSUBGRAD_WERROR=ON", "-DCMAKE_CXX_COMPILER_LAUNCHER=" COMPILER_LAUNCHER});

    const TempFolder folder;
    const std::string prefix = folder.path("São Paulo 最適化");
    run_ok({"cmake", "--install", build, "--prefix", prefix});
    CHECK(libraries_in(prefix + "/lib/subgrad", ".dll") == libraries_in(build_path("lib/subgrad"), ".so"));

    const std::string sdk = "-DCMAKE_PREFIX_PATH=" + prefix;
    const std::string program = prefix + "/bin/solve.exe";
    cross_build(source_path("tests/windows/program"), folder.path("program"), {sdk});
    std::filesystem::copy(folder.path("program/solve.exe"), program);
    cross_build(prefix + "/share/subgrad/templates/step/c", folder.path("плагины"), {sdk});

    const std::string plugins = "Z:" + folder.path("плагины");
    const std::string capitals =
        "fermat-weber data=" + in_quotes("Z:" + prefix + "/share/subgrad/examples/capitals.csv");
    const std::string solution = "solution file=" + in_quotes("Z:" + folder.path("λύση.csv"));
    const std::string by_default = under_wine({program, plugins, "objective", capitals, "observer", solution});
    CHECK(by_default.starts_with("optimal"));
    CHECK(by_default == containing("value 312.92329"));
    CHECK(folder.read("λύση.csv").starts_with("name,value"));

    folder.write("плагины/prose.dll", "This is not a library.");
    const std::string by_plugin = under_wine({program, plugins, "objective", capitals, "step", "halving"});
    CHECK(by_plugin == containing("value 312.92329"));
    CHECK(by_plugin == containing("плагины\\prose.dll was refused: it is not a shared library"));

    // An exception has to unwind inside a plugin that holds its own runtime.
    CHECK(under_wine({program, plugins, "objective", capitals, "set", "box lower=2 upper=1"}) == containing("error: "));
}
