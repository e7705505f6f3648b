#include "cli/commands/command.hpp"

#include "cli/support/errors.hpp"

namespace cli {

const Command& find_command(const std::string& name) {
    std::vector<std::string> names;
    for (const Command& command : commands()) {
        if (command.name == name) {
            return command;
        }
        names.push_back(command.name);
    }
    throw InputError(unknown_word("command", name, names));
}

std::vector<Option> all_options(const Command& command) {
    std::vector<Option> options = command.options;
    options.push_back({"json", Takes::nothing, "", "Print one JSON document, and nothing else, on standard output."});
    options.push_back({"help", Takes::nothing, "", "Show how to use the command."});
    options.push_back({"version", Takes::nothing, "", "Show the program's version."});
    return options;
}

} // namespace cli
