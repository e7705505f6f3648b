#include "cli/arguments/arguments.hpp"
#include "cli/output/output.hpp"
#include "cli/support/errors.hpp"
#include "generated.hpp"
#include "tools/program/tools.hpp"

#include <fmt/format.h>

namespace cli {
namespace {

std::string example_text(const Example& example) {
    return fmt::format("  # {}\n  subgrad {}\n", example.purpose, example.line);
}

std::string overview_text() {
    std::vector<std::vector<std::string>> rows;
    std::string examples;
    for (const Command& command : commands()) {
        rows.push_back({command.name, command.summary});
        examples += example_text(command.examples.front());
    }
    return fmt::format("subgrad is a solver for nonsmooth optimisation.\n\n"
                       "Usage:\n  subgrad COMMAND [arguments] [--json]\n  subgrad --version\n\n"
                       "Commands:\n{}\nExamples:\n{}",
                       format_table(rows), examples);
}

std::string command_text(const Command& command) {
    std::string text = command.summary + "\n\nUsage:\n";
    for (const std::string& usage : command.usages) {
        text += fmt::format("  subgrad {} {}\n", command.name, usage);
    }
    std::vector<std::vector<std::string>> rows;
    for (const Option& option : all_options(command)) {
        rows.push_back({fmt::format("--{} {}", option.name, option.placeholder), option.help});
    }
    text += fmt::format("\nOptions:\n{}\nExamples:\n", format_table(rows));
    for (const Example& example : command.examples) {
        text += example_text(example);
    }
    return text;
}

Json command_document(const Command& command) {
    Json document{{"name", command.name}, {"summary", command.summary}, {"usages", command.usages}};
    for (const Option& option : all_options(command)) {
        document["options"].push_back({{"name", option.name}, {"takes", option.placeholder}, {"help", option.help}});
    }
    for (const Example& example : command.examples) {
        document["examples"].push_back({{"arguments", example.line}, {"purpose", example.purpose}});
    }
    return document;
}

int print_overview(const Arguments& arguments) {
    if (!arguments.has("json")) {
        print_text(overview_text());
        return exit_success;
    }
    Json document;
    for (const Command& command : commands()) {
        document["commands"].push_back(command_document(command));
    }
    print_json(document);
    return exit_success;
}

std::optional<std::string> generated_text(const Arguments& arguments) {
    if (const auto line = arguments.last("complete")) {
        return completions(*line);
    }
    if (arguments.has("components")) {
        return component_reference();
    }
    return arguments.has("man") ? std::optional(man_page()) : std::nullopt;
}

int run_help(const Arguments& arguments) {
    arguments.expect_operands(0, 1);
    if (const auto text = generated_text(arguments)) {
        print_text(arguments.has("json") ? format_json({{"text", *text}}) : *text);
        return exit_success;
    }
    return arguments.operands.empty() ? print_overview(arguments)
                                      : print_help(find_command(arguments.operands.front()), arguments);
}

} // namespace

int print_help(const Command& command, const Arguments& arguments) {
    if (command.run == run_help && arguments.operands.empty()) {
        return print_overview(arguments);
    }
    if (arguments.has("json")) {
        print_json(command_document(command));
    } else {
        print_text(command_text(command));
    }
    return exit_success;
}

Command help_command() {
    return {
        .name = "help",
        .summary = "Show a command's options and examples.",
        .usages = {"[COMMAND]"},
        .options = {{"man", Takes::nothing, "", "Print the man page."},
                    {"components", Takes::nothing, "", "Print a reference to the bundled components, in Markdown."},
                    {"complete", Takes::value, "LINE", "Print the words that could end a command line, for a shell."}},
        .examples = {{"help solve", "The same as 'subgrad solve --help'"}},
        .run = run_help,
    };
}

} // namespace cli
