#include "cli/support/errors.hpp"

#include <fmt/format.h>
#include <subgrad/cpp/spelling.hpp>

namespace cli {

std::string unknown_word(std::string_view what, const std::string& word, const std::vector<std::string>& choices) {
    constexpr std::size_t most_worth_listing = 24;
    std::string message = fmt::format("unknown {} '{}'", what, word);
    if (const std::string_view nearest = sg::nearest_word(word, choices); !nearest.empty()) {
        return fmt::format("{}; did you mean '{}'?", message, nearest);
    }
    if (choices.empty() || choices.size() > most_worth_listing) {
        return message + ".";
    }
    return fmt::format("{}; the choices are {}.", message, fmt::join(choices, ", "));
}

} // namespace cli
