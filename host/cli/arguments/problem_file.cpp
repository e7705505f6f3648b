#include "cli/arguments/problem_file.hpp"

#include "cli/arguments/run_options.hpp"
#include "cli/support/errors.hpp"

#include <subgrad/cpp/spelling.hpp>

namespace cli {
namespace {

std::vector<std::string> with_problem_keys(std::vector<std::string> keys) {
    keys.emplace_back(SG_KIND_OBJECTIVE);
    for (const Option& option : run_options()) {
        keys.emplace_back(option.name);
    }
    return keys;
}

/// Puts each weight after its summand. A table's keys come in alphabetical order, so those have been read.
void read_weights(const TomlFile& file, const toml::node& value, std::vector<Choice>& choices) {
    const std::vector<const toml::node*> weights = one_or_many(value);
    if (std::ranges::count(choices, SG_PLUS, &Choice::kind) != std::ssize(weights)) {
        file.refuse(value, "'times' needs one weight for each entry of 'plus' beside it.");
    }
    auto summand = std::ranges::find(choices, SG_PLUS, &Choice::kind);
    for (const toml::node* weight : weights) {
        const Argument given = file.setting(SG_TIMES, *weight);
        summand = choices.insert(summand + 1, {SG_TIMES, given.origin, given.text}) + 1;
    }
}

/// False for a key that a problem file does not have.
bool read_entry(const TomlFile& file, const std::string& key, const toml::node& value, RunDescription& run) {
    if (key == SG_TIMES) {
        read_weights(file, value, run.choices);
    } else if (is_repeatable(key)) {
        for (const toml::node* one : one_or_many(value)) {
            run.choices.push_back(file.choice(key, *one));
        }
    } else if (key == subject_to_option.name) {
        for (const toml::node* text : one_or_many(value)) {
            if (!text->is_string()) {
                file.refuse(*text, "'" + key + R"(' must be text in quotes, such as "x + y >= 1", or a list of such.)");
            }
            run.choices.push_back(formula_constraint(file.setting(key, *text)));
        }
    } else if (key == SG_KIND_OBJECTIVE || is_among(key, component_options)) {
        run.choices.push_back(file.choice(key, value));
    } else if (is_among(key, setting_options)) {
        run.settings.push_back(file.setting(key, value));
    } else if (is_among(key, output_options) && value.is_string()) {
        run.choices.push_back(output_observer(file.setting(key, value)));
    } else if (is_among(key, output_options)) {
        file.refuse(value, "'" + key + "' must be a file name in quotes.");
    } else if (key == plugin_path_option.name) {
        for (const toml::node* folder : one_or_many(value)) {
            run.plugin_paths.push_back(file.path(key, *folder));
        }
    } else if (key == quiet_option.name && value.is_boolean()) {
        run.quiet = value.value_or(false);
    } else if (key == quiet_option.name) {
        file.refuse(value, "'" + key + "' must be true or false.");
    } else {
        return false;
    }
    return true;
}

} // namespace

bool is_problem_file(const std::string& word) {
    return sg::lower_case(word).ends_with(".toml");
}

RunDescription read_problem_file(const std::string& path) {
    const TomlFile file(path);
    RunDescription run = describe_table(file, file.root());
    run.source_files.push_back(path);
    return run;
}

RunDescription describe_table(const TomlFile& file, const toml::table& table,
                              const std::vector<std::string>& own_keys) {
    RunDescription run;
    for (const auto& [key, value] : table) {
        const std::string name(key.str());
        const bool is_own = std::find(own_keys.begin(), own_keys.end(), name) != own_keys.end();
        if (!is_own && !read_entry(file, name, value, run)) {
            file.refuse(value, unknown_word("key", name, with_problem_keys(own_keys)));
        }
    }
    return run;
}

} // namespace cli
