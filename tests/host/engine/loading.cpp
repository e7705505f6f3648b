#include "support/functions.hpp"
#include "support/test.hpp"

#include <filesystem>

using namespace test;

namespace {

Result step_from(const std::string& path) {
    return solve(l1_distance({0}), {{"plugin-path", path}, {"step", "fixed"}, {"start", "1"}, {"max-iterations", "2"}});
}

} // namespace

TEST_CASE("a library that cannot be used is refused with its true cause") {
    const std::vector<std::pair<std::string, std::string>> causes = {
        {"undefined_symbol", "undefined symbol: helper_from_elsewhere"},
        {"missing_dependency", "a library that it needs is missing: libvanished.so"},
        {"no_entry", "does not export sg_plugin_entry"},
        {"next_major", "built for ABI 2.1, and this host has ABI 1.1"},
        {"needs_newer", "needs ABI 1.8 or later, and this host has ABI 1.1"},
        {"bad_default", "parameter 'size': its default is not valid: 2 is out of range"},
        {"no_function", "needs `choose`"}};
    for (const auto& cause : causes) {
        const Result result = step_from(plugin(cause.first));
        CHECK(result.status == "error");
        CHECK(result.message == containing(cause.second));
        CHECK(result.message == containing(plugin(cause.first)));
    }
}

TEST_CASE("plugins of an older and a newer minor version run") {
    for (const char* name : {"good", "older_minor", "newer_minor"}) {
        const Result result = step_from(plugin(name));
        CHECK(result.status == "iteration-limit");
        CHECK(result.value == 0.5);
        CHECK(result.notes.empty());
    }
}

TEST_CASE("bad files in a folder do not keep the good ones from loading") {
    const TempFolder folder;
    folder.write("a.so", "not a library");
    std::filesystem::copy_file(plugin("no_entry"), folder.path("b.so"));
    std::filesystem::copy_file(plugin("good"), folder.path("c.so"));
    const Result result = step_from(folder.path());
    CHECK(result.value == 0.5);
    CHECK(result.notes == containing("a.so was refused: it is not a shared library"));
    CHECK(result.notes == containing("b.so was refused: it is a library but no plugin"));
}

TEST_CASE("the first of two equal names wins, and the run says so") {
    const Result result = solve(
        l1_distance({0}), {{"plugin-path", plugin("older_minor")}, {"plugin-path", plugin("good")}, {"step", "fixed"}});
    CHECK(result.notes == containing("older_minor.so) hides the one in " + plugin("good")));
}

TEST_CASE("plugins are found through the environment and the user's folder, but never in the current one") {
    const TempFolder home;
    std::filesystem::create_directories(home.path("subgrad/plugins"));
    std::filesystem::copy_file(plugin("good"), home.path("subgrad/plugins/good.so"));
    const Words describe = {"describe", "step", "fixed"};
    const std::string folder = home.path("subgrad/plugins");
    CHECK(subgrad(describe, {.environment = {"XDG_DATA_HOME=" + home.path()}}).exit_code == 0);
    CHECK(subgrad(describe, {.environment = {"SUBGRAD_PLUGIN_PATH=/absent:" + folder}}).exit_code == 0);
    CHECK(subgrad(describe, {.folder = folder, .environment = {"SUBGRAD_PLUGIN_PATH=:"}}).exit_code == 2);
}

TEST_CASE("a plugin path that does not exist is an error") {
    CHECK(step_from("/no/such/folder").message == containing("'/no/such/folder' does not exist"));
}

TEST_CASE("a plugin with thread-local and static destructors lets the program end cleanly") {
    const Words options = {"--plugin-path", plugin("lingering"), "--step", "constant", "--max-iterations", "5"};
    for (const bool fails : {false, true}) {
        Words command = {"solve", "lingering", fails ? "fails=true" : "fails=false"};
        command.insert(command.end(), options.begin(), options.end());
        CHECK(subgrad(command).exit_code == (fails ? 1 : 0));
    }
}
