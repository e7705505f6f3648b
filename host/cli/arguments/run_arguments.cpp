#include "cli/arguments/run_arguments.hpp"

#include "cli/arguments/problem_file.hpp"
#include "cli/arguments/run_options.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>

#include <cstdint>

namespace cli {
namespace {

RunDescription describe_operands(const std::vector<std::string>& operands) {
    const Choice typed = choice_from_words(SG_KIND_OBJECTIVE, operands, {"command line", ""});
    if (!is_problem_file(typed.text)) {
        RunDescription run;
        run.choices.push_back(typed);
        return run;
    }
    RunDescription run = read_problem_file(typed.text);
    Choice* objective = run.choice_of(SG_KIND_OBJECTIVE);
    if (objective == nullptr) {
        throw InputError(
            fmt::format(R"({}: there is no objective; add objective = "NAME key=value ...".)", typed.text));
    }
    for (const Argument& parameter : typed.arguments) {
        common::put(objective->arguments, parameter);
    }
    return run;
}

} // namespace

Choice choice_from_words(const std::string& kind, const std::vector<std::string>& words, const Origin& origin) {
    Choice choice{kind, origin, words.front()};
    for (const std::string& word : std::span(words).subspan(1)) {
        const std::size_t equals = word.find('=');
        if (equals == 0 || equals == std::string::npos) {
            throw InputError(fmt::format("{}: expected key=value but found '{}'. Put no spaces around the '=', and "
                                         "quotes around a value that has spaces.",
                                         origin.place, word));
        }
        choice.arguments.push_back({word.substr(0, equals), origin, word.substr(equals + 1)});
    }
    return choice;
}

RunDescription describe_options(const Arguments& arguments) {
    RunDescription run;
    for (const GivenOption& option : arguments.options) {
        const Origin origin{"--" + option.name, ""};
        if (is_among(option.name, component_options)) {
            // Letting the last win would quietly drop a constraint of someone who expects two sets to intersect.
            if (!is_repeatable(option.name) && run.choice_of(option.name) != nullptr) {
                throw InputError(fmt::format("--{0} is given twice, but a run has one {0}.", option.name));
            }
            run.choices.push_back(choice_from_words(option.name, option.words, origin));
        } else if (option.name == times_option.name) {
            run.choices.push_back({option.name, origin, option.words.front()});
        } else if (option.name == subject_to_option.name) {
            run.choices.push_back(formula_constraint({option.name, origin, option.words.front()}));
        } else if (is_among(option.name, setting_options)) {
            common::put(run.settings, {option.name, origin, option.words.front()});
        } else if (is_among(option.name, output_options)) {
            run.choices.push_back(output_observer({option.name, origin, option.words.front()}));
        }
    }
    run.plugin_paths = arguments.values(plugin_path_option.name);
    run.quiet = arguments.has(quiet_option.name);
    return run;
}

RunDescription describe_run(const Arguments& arguments) {
    arguments.expect_operands(1, SIZE_MAX);
    RunDescription run = describe_operands(arguments.operands);
    run.override_with(describe_options(arguments));
    return run;
}

} // namespace cli
