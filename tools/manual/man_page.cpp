#include "bundled.hpp"
#include "generated.hpp"

#include "cli/commands/command.hpp"

#include <fmt/format.h>

namespace cli {
namespace {

constexpr const char* man_opening = R"(.SH NAME
subgrad \- a solver for nonsmooth optimisation
.SH SYNOPSIS
.B subgrad
.I COMMAND
[arguments] [options]
.SH DESCRIPTION
subgrad minimises functions that have kinks.
Every objective, set, method and step rule is a component, which is chosen by name and takes key=value parameters.
)";

constexpr const char* man_closing = R"(.SH EXIT STATUS
.TP
.B 0
There is an answer, and its status says how good it is.
.TP
.B 1
The problem is unbounded, or the work failed.
.TP
.B 2
An argument or a file is wrong.
.TP
.B 130
The work was interrupted.
.SH ENVIRONMENT
.TP
.B SUBGRAD_PLUGIN_PATH
Folders to search for plugins, after those of \-\-plugin\-path and before ~/.local/share/subgrad/plugins.
.SH SEE ALSO
The manual, in share/doc/subgrad of the installation.
)";

/// One line of roff that prints `text` as it is.
std::string roff_line(std::string_view text) {
    std::string line = "\\&";
    for (const char letter : text) {
        if (letter == '-' || letter == '\\') {
            line += letter == '-' ? "\\-" : "\\e";
        } else {
            line += letter == '\n' ? ' ' : letter;
        }
    }
    return line + "\n";
}

std::string roff_entry(std::string_view term, std::string_view meaning) {
    return fmt::format(".TP\n.B\n{}{}", roff_line(term), roff_line(meaning));
}

std::string command_section(const Command& command) {
    std::string text = fmt::format(".SS {}\n{}.PP\n", command.name, roff_line(command.summary));
    for (const std::string& usage : command.usages) {
        text += roff_line(fmt::format("subgrad {} {}", command.name, usage)) + ".br\n";
    }
    for (const Option& option : command.options) {
        text += roff_entry(fmt::format("--{} {}", option.name, option.placeholder), option.help);
    }
    return text;
}

} // namespace

std::string man_page() {
    std::string page = fmt::format(".TH SUBGRAD 1 \"\" \"subgrad {}\"\n.nh\n.ad l\n{}", sg_version(), man_opening);
    std::string examples;
    page += ".SH COMMANDS\n";
    for (const Command& command : commands()) {
        page += command_section(command);
        for (const Example& example : command.examples) {
            examples += roff_entry(fmt::format("subgrad {}", example.line), example.purpose);
        }
    }
    page += ".SH OPTIONS\nEvery command also takes these.\n";
    for (const Option& option : all_options(Command{})) {
        page += roff_entry(fmt::format("--{}", option.name), option.help);
    }
    page += ".SH COMPONENTS\n.B subgrad describe\ngives the parameters of each.\n";
    const Engine engine = create_engine({});
    for (const std::string& kind : common::kinds()) {
        page += fmt::format(".SS {}\n", kind);
        for (const sg_component* component : bundled_components(engine, kind)) {
            page += roff_entry(component->name, component->summary);
        }
    }
    return fmt::format("{}.SH EXAMPLES\n{}{}", page, examples, man_closing);
}

} // namespace cli
