#include "moved_tree.hpp"

using namespace test;

TEST_CASE("from a moved installation, a new plugin of each kind and language builds, passes its check and solves") {
    const TempFolder folder;
    const std::string prefix = install_and_move(folder);
    const std::string moved = prefix + "/bin/subgrad";
    const Launch here = {.folder = folder.path()};

    // One project builds them all, each where its own commands would put it.
    std::string project = "cmake_minimum_required(VERSION 3.22)\nproject(plugins LANGUAGES C CXX)\n";
    Words scripts;
    for (const char* kind : {"objective", "set", "constraint", "method", "step", "projection", "reader", "observer"}) {
        for (const char* language : {"c", "cpp"}) {
            const std::string name = std::string("my-") + kind + "-" + language;
            const std::string advice = run_ok({moved, "new", kind, name, "--language", language}, here).out;
            project.append("add_subdirectory(" + name).append(" ${CMAKE_SOURCE_DIR}/" + name + "/build)\n");
            scripts.push_back("cmake() { :; }\n" + advice.substr(advice.find("  cd " + name)));
        }
    }
    project += "find_package(subgrad REQUIRED HINTS \"" + prefix + "\")\n";
    project += "add_subdirectory(\"" + prefix + "/share/subgrad/templates/huber\" huber)\n";
    folder.write("CMakeLists.txt", project);
    run_ok({"cmake", "-B", "build", "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=-O0"}, here);
    run_ok({"cmake", "--build", "build"}, here);

    for (const std::string& script : scripts) {
        CHECK(script == containing("' check build/my-"));
        CHECK(script == containing("' solve "));
        run_ok({"sh", "-ec", script}, here);
    }
    // This one also compiles a part of the installed toolkit.
    run_ok({moved, "check", "build/huber/huber.so", "huber", "response=minutes",
            "data=" + source_path("problems/examples/deliveries.csv")},
           here);
}

TEST_CASE("new never overwrites") {
    const TempFolder folder;
    folder.write("mine/mine.cpp", "precious");
    folder.write("file", "precious");
    for (const char* name : {"mine", "file"}) {
        const Output output = subgrad({"new", "step", name}, {.folder = folder.path()});
        CHECK(output.exit_code == 2);
        CHECK(output.err == containing("already exists"));
    }
    CHECK(folder.read("mine/mine.cpp") == "precious");
    CHECK(folder.read("file") == "precious");
    CHECK(!folder.has("mine/CMakeLists.txt"));
}

TEST_CASE("new refuses a bad kind, name or language, and writes nothing") {
    const TempFolder folder;
    const auto refusal = [&](const Words& arguments) {
        const Output output = subgrad(arguments, {.folder = folder.path()});
        CHECK(output.exit_code == 2);
        return output.err;
    };
    CHECK(refusal({"new", "stpe", "x"}) == containing("did you mean 'step'"));
    CHECK(refusal({"new", "step"}) == containing("KIND NAME"));
    CHECK(refusal({"new", "step", "x", "--language", "rust"}) == containing("c and cpp"));
    CHECK(refusal({"new", "step", "all"}) == containing("my-all"));
    for (const char* name : {"", "a/b", "my rule", "."}) {
        CHECK(refusal({"new", "step", name}) == containing("cannot name a plugin"));
    }
    CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("new says when its component will hide another, and answers in JSON") {
    const TempFolder folder;
    const Output output = run_ok({program(), "new", "step", "constant", "--json"}, {.folder = folder.path()});
    CHECK(output.err == containing("will hide it"));
    CHECK(output.out.starts_with('{'));
    CHECK(output.out == containing("\"constant/constant.cpp\""));
}
