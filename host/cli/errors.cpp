#include "errors.hpp"

#include "engine.hpp"

#include <fmt/format.h>

namespace cli {

std::string unknown_word(std::string_view what, const std::string& word, const std::vector<std::string>& choices) {
    constexpr std::size_t most_worth_listing = 24;
    std::string message = fmt::format("unknown {} '{}'", what, word);
    if (const char* nearest = sg_nearest_word(word.c_str(), c_strings(choices).data(), std::ssize(choices))) {
        return fmt::format("{}; did you mean '{}'?", message, nearest);
    }
    if (choices.empty() || choices.size() > most_worth_listing) {
        return message + ".";
    }
    return fmt::format("{}; the choices are {}.", message, fmt::join(choices, ", "));
}

} // namespace cli
