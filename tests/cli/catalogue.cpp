#include "program.hpp"

#include <filesystem>

using namespace test;

TEST_CASE("list shows one kind") {
    const Output output = subgrad({"list", "step"});
    CHECK(output.out == containing("diminishing"));
    CHECK(output.out != containing("fermat-weber"));
}

TEST_CASE("list shows hidden components and rejected libraries") {
    const TempFolder folder;
    const std::string original = plugin("misbehaving");
    const std::string suffix = std::filesystem::path(original).extension().string();
    const std::string copy = folder.write("copy" + suffix, read_file(original));
    folder.write("prose" + suffix, "This is not a library.");
    const Words arguments{"--plugin-path", folder.path(), "list", "objective", "--plugin-path", original};

    const Answer answer = ask(arguments);
    std::vector<Json> hidden_by;
    for (const Json& component : answer.json.at("components")) {
        if (component.at("name") == "misbehaving") {
            hidden_by.push_back(component.at("hidden_by"));
        }
    }
    CHECK(hidden_by == std::vector<Json>{nullptr, copy});
    CHECK(answer.json.at("rejected").get<Words>() == containing("prose" + suffix));

    const Output output = subgrad(arguments);
    CHECK(output.out == containing("(hidden)"));
    CHECK(output.out == containing("prose" + suffix));
}

TEST_CASE("describe gives a component's own description") {
    const Json size = ask({"describe", "step", "constant"}).json.at("parameters").at(0);
    CHECK(size.at("name") == "size");
    CHECK(size.at("type") == "real");
    CHECK(size.at("range") == "(0, inf)");
    CHECK(size.at("required") == false);

    const Output output = subgrad({"describe", "misbehaving", "--plugin-path", plugin("misbehaving")});
    CHECK(output.out == containing("objective misbehaving: Goes wrong"));
    CHECK(output.out == containing("hang, required"));
}
