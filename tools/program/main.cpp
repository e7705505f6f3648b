#include "cli/arguments/arguments.hpp"
#include "cli/output/output.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"
#include "cli/support/platform.hpp"
#include "cli/support/signals.hpp"
#include "tools.hpp"

#include <algorithm>

namespace cli {
namespace {

int print_version(const Arguments& arguments) {
    if (arguments.has("json")) {
        print_json({{"version", sg_version()}});
    } else {
        print_text(std::string("subgrad ") + sg_version() + "\n");
    }
    return exit_success;
}

int dispatch(const Arguments& arguments) {
    if (arguments.has("version")) {
        return print_version(arguments);
    }
    return arguments.has("help") ? print_help(*arguments.command, arguments) : arguments.command->run(arguments);
}

} // namespace

const std::vector<Command>& commands() {
    static const std::vector<Command> table{
        solve_command(), eval_command(),  list_command(), describe_command(),
        bench_command(), check_command(), new_command(),  help_command(),
    };
    return table;
}

int run_program(int argc, char** argv) {
    bool as_json = false;
    try {
        const std::vector<std::string> words = platform::program_arguments(argc, argv);
        // Known before parsing, so that a mistake in the arguments is JSON too.
        as_json = std::find(words.begin(), words.end(), "--json") != words.end();
        platform::prepare_streams();
        if (as_json) {
            platform::reserve_output();
        }
        signals::catch_crashes(as_json);
        return dispatch(parse_arguments(words));
    } catch (...) {
        return report_exception(as_json);
    }
}

} // namespace cli

int main(int argc, char** argv) {
    return cli::run_program(argc, argv);
}
