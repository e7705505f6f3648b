// The engine's own copies of what a caller asked for.
#pragma once

#include <subgrad/parameter.h>

#include <optional>
#include <string>
#include <vector>

namespace engine {

struct Argument {
    std::string name;
    std::optional<std::string> text = {}; ///< absent where numbers were given
    std::vector<double> numbers = {};
    std::int64_t columns = 0;
    std::string origin = {};
    std::string directory = {};
};

struct Choice {
    std::string name;
    std::vector<Argument> arguments = {};
    std::string origin = {};
    std::string directory = {};

    /// Replaces an earlier argument of that name.
    void set(Argument argument);
};

Argument copy_argument(const sg_argument& given);
/// From "NAME key=value ...".
Choice parse_choice(const std::string& text, const std::string& origin = "", const std::string& directory = "");
/// `directory` serves where the choice has none of its own.
Choice copy_choice(const sg_choice* given, const std::string& directory = "");

} // namespace engine
