// Mistakes in the user's input, and the exit codes of the program.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

constexpr int exit_success = 0;
constexpr int exit_no_answer = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_interrupted = 130;

/// Ends the program with the status `error`. Any other exception ends it as `failed`.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// "unknown WHAT 'word'", followed by the nearest choice or else by all of them.
std::string unknown_word(std::string_view what, const std::string& word, const std::vector<std::string>& choices);

} // namespace cli
