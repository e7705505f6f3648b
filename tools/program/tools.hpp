// The commands that the tools add to the program.
#pragma once

#include "cli/commands/command.hpp"

namespace cli {

Command check_command();
Command bench_command();
Command new_command();
Command help_command();

int print_help(const Command& command, const Arguments& arguments);

} // namespace cli
