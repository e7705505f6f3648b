// The command line, sorted by a command's table of options.
#pragma once

#include "cli/commands/command.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

struct GivenOption {
    std::string name;
    std::vector<std::string> words; ///< none for a switch, one for a value, and NAME key=value ... for a component
};

struct Arguments {
    const Command* command = nullptr;
    std::vector<std::string> operands; ///< the words that belong to no option
    std::vector<GivenOption> options;  ///< in the order given
    std::string command_line;          ///< quoted for a POSIX shell

    [[nodiscard]] bool has(std::string_view option) const;
    [[nodiscard]] std::vector<std::string> values(std::string_view option) const;
    [[nodiscard]] std::optional<std::string> last(std::string_view option) const;
    /// Refuses any other number of operands, showing the command's usage.
    void expect_operands(std::size_t least, std::size_t most) const;
};

/// The program's name and the words, quoted for a POSIX shell.
std::string command_line(const std::vector<std::string>& words);

/// One word of a POSIX shell.
std::string shell_quoted(const std::string& word);

/// `words` follow the program's name. Without a command among them, the command is `help`.
Arguments parse_arguments(std::vector<std::string> words);

} // namespace cli
