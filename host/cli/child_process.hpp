// Runs this program again, so that a plugin which crashes or hangs takes only that process with it.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cli {

struct ChildResult {
    std::optional<int> exit_code; ///< none where it was killed for lack of time; 128 + the signal where one ended it
    std::string out;
    std::string err;
};

/// `words` follow the program's name. The child gets no standard input.
ChildResult run_child(const std::vector<std::string>& words, double seconds);

} // namespace cli
