#include "moved_tree.hpp"

#include <filesystem>

using namespace test;

namespace {

/// Builds a copy of an example with neither a C++ compiler nor Eigen, and gives its build folder.
std::string build_c_example(const TempFolder& folder, const std::string& prefix, const std::string& example) {
    std::filesystem::copy(prefix + "/share/subgrad/templates/" + example, folder.path("source"));
    run_ok({"cmake", "-S", folder.path("source"), "-B", folder.path("build"), "-DCMAKE_PREFIX_PATH=" + prefix,
            "-DCMAKE_CXX_COMPILER=false", "-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON"});
    run_ok({"cmake", "--build", folder.path("build")});
    return folder.path("build");
}

void check_halving_solves_capitals(const std::string& prefix, const Launch& launch) {
    const Output output =
        run_ok({prefix + "/bin/subgrad", "solve", "fermat-weber",
                "data=" + prefix + "/share/subgrad/examples/capitals.csv", "--step", "halving", "--json"},
               launch);
    CHECK(output.out == containing("312.923295"));
}

// The box cuts y off at -2, one short of the kink, which costs 2.
const auto embedded_optimum = containing("f(1.000, -2.000) = 2.000");

} // namespace

TEST_CASE("a C step rule built against a moved installation solves from its plugin folder") {
    const TempFolder folder;
    const std::string prefix = install_and_move(folder);
    const std::string build = build_c_example(folder, prefix, "step/c");
    CHECK(run({prefix + "/bin/subgrad", "describe", "step", "halving"}).exit_code == 2);

    std::filesystem::copy(build + "/halving.so", prefix + "/lib/subgrad");
    check_halving_solves_capitals(prefix, {.folder = folder.path()});
}

TEST_CASE("the build tree serves as an SDK") {
    const TempFolder folder;
    const std::string build = build_c_example(folder, build_path(), "step/c");
    check_halving_solves_capitals(build_path(), {.environment = {"SUBGRAD_PLUGIN_PATH=" + build}});
}

TEST_CASE("a C program embeds the engine of a moved installation") {
    const TempFolder folder;
    const std::string build = build_c_example(folder, install_and_move(folder), "embedding");
    CHECK(run_ok({build + "/embedding"}).out == embedded_optimum);
}

TEST_CASE("pkg-config builds a plugin and a program against a moved installation") {
    need_program("pkg-config");
    const TempFolder folder;
    const std::string prefix = install_and_move(folder, "moved");
    const std::string script = R"(
        templates=moved/share/subgrad/templates
        cc -shared -fPIC $templates/step/c/halving.c $(pkg-config --cflags subgrad-plugin) -lm \
            -o "$(pkg-config --variable=plugindir subgrad-plugin)/halving.so"
        cc $templates/embedding/embedding.c $(pkg-config --cflags --libs subgrad) -lm -o embedding
        LD_LIBRARY_PATH=$(pkg-config --variable=libdir subgrad) ./embedding)";
    const Launch launch = {.folder = folder.path(), .environment = {"PKG_CONFIG_PATH=moved/lib/pkgconfig"}};
    CHECK(run_ok({"sh", "-ec", script}, launch).out == embedded_optimum);
    check_halving_solves_capitals(prefix, launch);
}

TEST_CASE("the Debian package depends on what the program needs, and on nothing optional") {
    need_program("dpkg-shlibdeps");
    const TempFolder folder;
    run_ok({"cpack", "--config", build_path("CPackConfig.cmake"), "-G", "DEB", "-B", folder.path(), "-D",
            "CPACK_DEBIAN_FILE_NAME=subgrad.deb", "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=zstd"});
    const std::string package = folder.path("subgrad.deb");
    const std::string depends = run_ok({"dpkg-deb", "--field", package, "Depends"}).out;
    CHECK(depends == containing("libstdc++6"));
    CHECK(depends != containing("mpi"));
    CHECK(depends != containing("nlopt"));
    if (std::filesystem::exists(build_path("lib/subgrad/optional/nlopt-method.so"))) {
        CHECK(run_ok({"dpkg-deb", "--field", package, "Recommends"}).out == containing("nlopt"));
    }

    run_ok({"dpkg-deb", "--extract", package, folder.path("root")});
    CHECK(run_ok({folder.path("root/usr/bin/subgrad"), "list"}).out == containing("fermat-weber"));
    CHECK(folder.read("root/usr/share/man/man1/subgrad.1") == containing("fermat\\-weber"));
    CHECK(folder.has("root/usr/share/bash-completion/completions/subgrad"));
}
