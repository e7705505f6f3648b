// The manual's code is the examples' code, and its tutorial works as written.
#include "support/test.hpp"

using namespace test;

namespace {

Words listings(const std::string& page, const std::string& language) {
    const std::string text = read_file(source_path("docs/" + page));
    const std::string opening = "```" + language + "\n";
    Words found;
    for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
        at += opening.size();
        found.push_back(text.substr(at, text.find("```", at) - at));
    }
    return found;
}

Words example(const std::string& file) {
    return {read_file(source_path("sdk/examples/" + file))};
}

} // namespace

TEST_CASE("each listing in the pages on the SDK is a tested example") {
    CHECK(listings("plugins.md", "cpp") == example("step/cpp/halving.cpp"));
    CHECK(listings("../README.md", "cpp") == example("step/cpp/halving.cpp"));
    CHECK(listings("embedding.md", "c") == example("embedding/embedding.c"));
    CHECK(listings("embedding.md", "cmake") == example("embedding/CMakeLists.txt"));
}

TEST_CASE("the tutorial's commands write, check, compare and ship a step rule") {
    const TempFolder folder;
    folder.write("steps.toml", listings("plugins.md", "toml").at(0));
    std::string script = "PATH=\"$0:$PATH\"\n";
    for (const std::string& commands : listings("plugins.md", "sh")) {
        script += commands;
    }
    const Output output = run_ok({"sh", "-ec", script, build_path("bin")},
                                 {.folder = folder.path(), .environment = {"XDG_DATA_HOME=" + folder.path("data")}});
    CHECK(output.out == containing("Halving against two bundled rules"));
    CHECK(output.out == containing("step halving: A step length"));
    CHECK(folder.has("data/subgrad/plugins/halving.so"));
}
