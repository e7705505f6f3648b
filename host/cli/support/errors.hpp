// Mistakes in the user's input, and the exit codes of the program.
#pragma once

#include "common/vocabulary.hpp"

#include <subgrad/cpp/spelling.hpp>

#include <stdexcept>

namespace cli {

constexpr int exit_success = 0;
constexpr int exit_no_answer = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_interrupted = 130;

/// Ends the program with the status `error`. Any other exception ends it as `failed`.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline std::string unknown_word(std::string_view what, const std::string& word,
                                const std::vector<std::string>& choices) {
    const std::string advice = common::suggest(word, choices);
    return "unknown " + std::string(what) + " '" + word + "'; " + sg::lower_case(advice.substr(0, 1)) +
           advice.substr(1);
}

} // namespace cli
