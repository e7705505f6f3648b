#include "cli/arguments/arguments.hpp"

#include "cli/support/errors.hpp"

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace cli {
namespace {

namespace po = boost::program_options;

/// Options that several commands share may stand before the command's name.
std::string take_command_name(std::vector<std::string>& words) {
    const std::string plugin_path = fmt::format("--{}", plugin_path_option.name);
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (!word->starts_with('-') && (word == words.begin() || *(word - 1) != plugin_path)) {
            std::string name = *word;
            words.erase(word);
            return name;
        }
    }
    return "help";
}

std::vector<po::option> split_into_options(const std::vector<std::string>& words, const std::vector<Option>& options) {
    po::options_description known;
    for (const Option& option : options) {
        if (option.takes == Takes::nothing) {
            known.add_options()(option.name, "");
        } else {
            known.add_options()(option.name, po::value<std::string>());
        }
    }
    // Without short options "-1,2" is a value, and without guessing a new option cannot break an old script.
    namespace style = po::command_line_style;
    try {
        return po::command_line_parser(words)
            .options(known)
            .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
            .allow_unregistered()
            .run()
            .options;
    } catch (const po::error& error) {
        throw InputError(fmt::format("{}.", error.what()));
    }
}

const Option& find_option(const std::string& spelling, const std::vector<Option>& options, const Command& command) {
    std::vector<std::string> spellings;
    for (const Option& option : options) {
        spellings.push_back(fmt::format("--{}", option.name));
        if (spellings.back() == spelling || (spelling == "-h" && spellings.back() == "--help")) {
            return option;
        }
    }
    throw InputError(fmt::format("{}: {}", command.name, unknown_word("option", spelling, spellings)));
}

void sort_words(const std::vector<std::string>& words, Arguments& arguments) {
    const std::vector<Option> options = all_options(*arguments.command);
    bool follows_component = false;
    for (const po::option& parsed : split_into_options(words, options)) {
        const std::string value = parsed.value.empty() ? "" : parsed.value.front();
        const bool is_long = !parsed.string_key.empty();
        if (is_long || value.starts_with('-')) {
            const Option& option = find_option(is_long ? "--" + parsed.string_key : value, options, *arguments.command);
            if (option.takes != Takes::nothing && (value.empty() || value.starts_with("--"))) {
                throw InputError(fmt::format("--{0} needs a value: --{0} {1}", option.name, option.placeholder));
            }
            arguments.options.push_back({option.name, is_long ? parsed.value : std::vector<std::string>()});
            follows_component = option.takes == Takes::component;
        } else if (follows_component && value.find('=') != std::string::npos) {
            arguments.options.back().words.push_back(value);
        } else {
            arguments.operands.push_back(value);
            follows_component = false;
        }
    }
}

} // namespace

std::string shell_quoted(const std::string& word) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos) {
        return word;
    }
    std::string quoted = "'";
    for (const char letter : word) {
        quoted += letter == '\'' ? std::string(R"('\'')") : std::string(1, letter);
    }
    return quoted + "'";
}

bool Arguments::has(std::string_view option) const {
    return std::any_of(options.begin(), options.end(), [&](const GivenOption& given) { return given.name == option; });
}

std::vector<std::string> Arguments::values(std::string_view option) const {
    std::vector<std::string> found;
    for (const GivenOption& given : options) {
        if (given.name == option) {
            found.insert(found.end(), given.words.begin(), given.words.end());
        }
    }
    return found;
}

std::optional<std::string> Arguments::last(std::string_view option) const {
    const std::vector<std::string> all = values(option);
    return all.empty() ? std::nullopt : std::optional(all.back());
}

void Arguments::expect_operands(std::size_t least, std::size_t most) const {
    if (operands.size() < least || operands.size() > most) {
        const std::string fault =
            operands.size() < least ? "an argument is missing" : fmt::format("unexpected '{}'", operands[most]);
        throw InputError(fmt::format("{0}: {1}; the usage is 'subgrad {0} {2}'. 'subgrad {0} --help' has examples.",
                                     command->name, fault, command->usages.front()));
    }
}

std::string command_line(const std::vector<std::string>& words) {
    std::string line = "subgrad";
    for (const std::string& word : words) {
        line += " " + shell_quoted(word);
    }
    return line;
}

Arguments parse_arguments(std::vector<std::string> words) {
    Arguments arguments;
    arguments.command_line = command_line(words);
    arguments.command = &find_command(take_command_name(words));
    sort_words(words, arguments);
    return arguments;
}

} // namespace cli
