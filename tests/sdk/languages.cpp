// Plugins from other compilers than the host's.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <filesystem>

using namespace test;

TEST_CASE("an objective in Fortran is checked and solved") {
    need_program("gfortran");
    const TempFolder build;
    run_ok({"cmake", "-S", source_path("sdk/examples/objective/fortran"), "-B", build.path(),
            "-DCMAKE_PREFIX_PATH=" + build_path()});
    run_ok({"cmake", "--build", build.path()});
    run_ok({program(), "check", build.path("roughness.so")});

    const Setting path = {"plugin-path", build.path()};
    const Result point = evaluate({path, {"objective", "roughness n=3"}, {"start", "3,1,5"}});
    CHECK(point.value == 2 + 3 + 3);
    CHECK(max_difference(point.subgradient, {2, -2, 1}) == 0);
    CHECK(max_difference(solve({path, {"objective", "roughness"}}).x, {1, 2, 3, 4}) < 1e-8);
}

TEST_CASE("a step rule in Rust is checked and used") {
    need_program("rustc");
    const TempFolder build;
    run_ok({"rustc", "--edition", "2021", "--crate-type", "cdylib", "-O", "-C", "panic=abort", "-D", "warnings",
            source_path("sdk/examples/step/rust/harmonic.rs"), "-o", build.path("harmonic.so")});
    run_ok({program(), "check", build.path("harmonic.so")});

    const Result result =
        solve(linear({5}), {{"plugin-path", build.path()}, {"step", "harmonic"}, {"max-iterations", "3"}});
    CHECK(max_difference(result.x, {-(1 + 1 / 2.0 + 1 / 3.0)}) < 1e-12);
}

TEST_CASE("a C++ plugin built with Clang works, and its exception becomes a message") {
    need_program("clang++");
    const TempFolder folder;
    run_ok({"cmake", "-S", source_path("sdk/examples/reader/cpp"), "-B", folder.path(), "-DCMAKE_BUILD_TYPE=Debug",
            "-DCMAKE_CXX_FLAGS_DEBUG=-Wall -Wextra -Werror", "-DCMAKE_CXX_COMPILER=clang++",
            "-DCMAKE_PREFIX_PATH=" + build_path()});
    run_ok({"cmake", "--build", folder.path()});

    const auto distance_from_origin = [&](const std::string& image) {
        const std::string objective = "fermat-weber data=" + in_quotes(folder.write("image", image));
        return evaluate({{"plugin-path", folder.path()}, {"objective", objective}, {"start", "0"}});
    };
    CHECK(distance_from_origin("P2 2 1 9 3 4").value == near(5));
    CHECK(distance_from_origin("P2 2 1 9 3").message == containing("a pixel is missing"));
}

TEST_CASE("each bundled library exports one symbol") {
    int libraries = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(build_path("lib/subgrad"))) {
        if (entry.path().extension() == ".so") {
            CAPTURE(entry.path());
            CHECK(run_ok({"nm", "--dynamic", "--defined-only", "--format=just-symbols", entry.path()}).out ==
                  "sg_plugin_entry\n");
            ++libraries;
        }
    }
    CHECK(libraries > 0);
}
