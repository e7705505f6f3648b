// Runs the program with --json and reads its answer.
#pragma once

#include "support/test.hpp"

#include <nlohmann/json.hpp>

namespace test {

using Json = nlohmann::json;

struct Answer : Output {
    Json json;

    [[nodiscard]] std::string text(const std::string& field) const { return json.at(field); }
    [[nodiscard]] double number(const std::string& field) const { return json.at(field); }
    [[nodiscard]] std::vector<double> numbers(const std::string& field) const { return json.at(field); }
};

/// Throws unless standard output is exactly one JSON document.
inline Answer ask(Words arguments, const Launch& launch = {}) {
    arguments.emplace_back("--json");
    const Output output = subgrad(arguments, launch);
    INFO(output.err);
    return {output, Json::parse(output.out)};
}

/// The message of a refusal, once its form has been checked.
inline std::string refusal(const Words& arguments, const Launch& launch = {}) {
    const Answer answer = ask(arguments, launch);
    CHECK(answer.exit_code == 2);
    CHECK(answer.json.size() == 2);
    CHECK(answer.text("status") == "error");
    CHECK(answer.err == containing(answer.text("message")));
    return answer.text("message");
}

inline Words operator+(Words left, const Words& right) {
    left.insert(left.end(), right.begin(), right.end());
    return left;
}

} // namespace test
