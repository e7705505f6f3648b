#include "input/settings.hpp"

#include "input/lists.hpp"
#include "input/table.hpp"
#include "support/text.hpp"

namespace engine {
namespace {

std::string path_from(const std::string& directory, const std::string& path) {
    return directory.empty() || path == "-" ? path : to_utf8(to_path(directory) / to_path(path));
}

void assign(Setting& setting, const Argument& argument) {
    const sg_parameter& parameter = setting.parameter;
    setting.has_value = true;
    if (argument.columns == 0) {
        setting.value = parse_value(parameter, argument.text);
        if (is_file(parameter) || is_list(parameter)) {
            setting.value.text = path_from(argument.origin.directory, argument.text);
        }
    } else if (parameter.type == SG_TABLE) {
        setting.value = {.text = argument.name, .integer = 0, .numbers = argument.numbers};
        setting.table_columns = argument.columns;
    } else if (is_list(parameter)) {
        check_range(parameter, argument.numbers);
        setting.value.numbers = argument.numbers;
    } else {
        setting.value = parse_value(parameter, fmt::format("{}", fmt::join(argument.numbers, ",")));
    }
}

std::string place_of(const std::string& owner, const std::string& name, const Origin& origin) {
    if (!owner.empty()) {
        return fmt::format("{}{}, parameter '{}'", located(origin), owner, name);
    }
    // A caller's own spelling of the option already says which is meant.
    return origin.place.starts_with('-') ? origin.place : fmt::format("{}option '{}'", located(origin), name);
}

Setting bind(const std::string& owner, const sg_parameter& parameter, const Choice& choice) {
    const auto given = std::find_if(choice.arguments.begin(), choice.arguments.end(),
                                    [&](const Argument& argument) { return argument.name == parameter.name; });
    const bool is_given = given != choice.arguments.end();
    const Origin& origin = is_given ? given->origin : choice.origin;
    Setting setting{.parameter = parameter, .where = place_of(owner, parameter.name, origin)};
    if (is_given) {
        setting.blame([&] { assign(setting, *given); });
    } else if (parameter.default_value == nullptr) {
        refuse("{}{} needs {}=... {}", located(origin), owner, parameter.name, parameter.help);
    } else if (*parameter.default_value != '\0') {
        assign(setting, {parameter.name, choice.origin, parameter.default_value});
    }
    return setting;
}

} // namespace

Settings::Settings(Context& context, const std::string& owner, const std::vector<sg_parameter>& parameters,
                   const Choice& choice) {
    std::vector<std::string> accepted;
    bool reads_table = false;
    for (const sg_parameter& parameter : parameters) {
        accepted.emplace_back(parameter.name);
        reads_table = reads_table || parameter.type == SG_TABLE;
    }
    for (const std::string& name : reads_table ? reader_parameter_names(context) : std::vector<std::string>()) {
        if (std::find(accepted.begin(), accepted.end(), name) == accepted.end()) {
            accepted.push_back(name);
        }
    }
    for (const Argument& argument : choice.arguments) {
        const auto position = std::find(accepted.begin(), accepted.end(), argument.name) - accepted.begin();
        if (position == std::ssize(accepted)) {
            refuse("{}{} '{}'. {}", located(argument.origin),
                   owner.empty() ? "there is no option" : owner + " has no parameter", argument.name,
                   suggest(argument.name, accepted));
        }
        if (position >= std::ssize(parameters)) {
            for_reader_.push_back(argument);
        }
    }
    for (const sg_parameter& parameter : parameters) {
        settings_.push_back(bind(owner, parameter, choice));
    }
}

void Settings::resolve(Context& context) {
    for (Setting& setting : settings_) {
        if (setting.has_value && is_list(setting.parameter)) {
            setting.blame([&] { resolve_list(context, setting.parameter, setting.value); });
        } else if (setting.has_value && setting.parameter.type == SG_OUTPUT) {
            setting.blame([&] { context.files.add_output(setting.value.text); });
        }
    }
}

const Setting* Settings::find(std::string_view name) const {
    const auto found = std::find_if(settings_.begin(), settings_.end(),
                                    [&](const Setting& setting) { return setting.parameter.name == name; });
    return found != settings_.end() ? &*found : nullptr;
}

} // namespace engine
