// The table of commands. Parsing and help both come from it, so a new command is one file and one row.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace cli {

struct Arguments;

enum class Takes : std::uint8_t { nothing, value, file, folder, component };

struct Option {
    const char* name;
    Takes takes;
    const char* placeholder;
    const char* help;
};

struct Example {
    const char* line;
    const char* purpose;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<std::string> usages; ///< what may follow the command's name
    std::vector<Option> options;     ///< besides the common ones
    std::vector<Example> examples;
    int (*run)(const Arguments& arguments); ///< gives the exit code
};

constexpr Option plugin_path_option{"plugin-path", Takes::folder, "DIR",
                                    "Look for plugins here first: a folder or one library. May be repeated."};
constexpr Option quiet_option{"quiet", Takes::nothing, "", "Print no notes and no progress."};

Command solve_command();
Command eval_command();
Command list_command();
Command describe_command();

/// Those above, and the tools that the program is linked with.
const std::vector<Command>& commands();
const Command& find_command(const std::string& name);

/// The command's own options, then those that every command has.
std::vector<Option> all_options(const Command& command);

} // namespace cli
