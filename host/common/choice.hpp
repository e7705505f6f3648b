// A component with its arguments, as the user gave them: the owning form of sg_choice.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace common {

struct Origin {
    std::string place = {};     ///< for messages, such as "plant.toml:7"
    std::string directory = {}; ///< where relative paths start; empty for the current one
};

/// The value of a component's parameter or of a run's option.
struct Argument {
    std::string name;
    Origin origin = {};
    std::string text = {};
    std::vector<double> numbers = {}; ///< a matrix, row by row, which stands in for the text
    std::int64_t columns = 0;
};

/// Adds `argument`, in place of any other of its name.
inline void put(std::vector<Argument>& arguments, Argument argument) {
    std::erase_if(arguments, [&](const Argument& earlier) { return earlier.name == argument.name; });
    arguments.push_back(std::move(argument));
}

struct Choice {
    std::string kind;
    Origin origin = {};
    std::string text = {}; ///< "NAME key=value ...". The engine moves those pairs to `arguments`
    std::vector<Argument> arguments = {};

    [[nodiscard]] std::string name() const {
        const std::size_t first = std::min(text.find_first_not_of(" \t"), text.size());
        return text.substr(first, text.find_first_of(" \t", first) - first);
    }
};

} // namespace common
