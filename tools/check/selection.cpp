#include "selection.hpp"

#include "cli/support/errors.hpp"

#include <set>

namespace cli::check {
namespace {

std::vector<const Json*> listings_named(const Json& listings, const std::string& wanted) {
    std::vector<const Json*> found;
    std::vector<std::string> names;
    for (const Json& listing : listings) {
        const std::string& name = names.emplace_back(listing["name"]);
        if (wanted.empty() || wanted == name || wanted == listing["kind"].get<std::string>() + ":" + name) {
            found.push_back(&listing);
        }
    }
    if (found.empty()) {
        throw InputError(unknown_word("component", wanted, names));
    }
    return found;
}

bool has_parameter(const Json& listing, const char* field, const std::string& value) {
    return std::any_of(listing["parameters"].begin(), listing["parameters"].end(),
                       [&](const Json& parameter) { return parameter[field] == value; });
}

std::string placeholder(const Json& parameter) {
    const std::string type = parameter["type"];
    const bool is_file = type == "input" || type == "table" || type == "output";
    return parameter["name"].get<std::string>() + (is_file ? "=FILE" : "=VALUE");
}

} // namespace

std::vector<Selected> select_components(const Json& listings, const Choice& wanted, const Subject& library) {
    const std::vector<const Json*> named = listings_named(listings, wanted.text);
    std::set<std::string> declared;
    bool reads_table = false;
    for (const Json* listing : named) {
        reads_table = reads_table || has_parameter(*listing, "type", "table");
        for (const Json& parameter : (*listing)["parameters"]) {
            declared.insert(parameter["name"].get<std::string>());
        }
    }
    for (const Argument& given : wanted.arguments) {
        if (!declared.contains(given.name) && !reads_table) {
            throw InputError(unknown_word("parameter", given.name, {declared.begin(), declared.end()}));
        }
    }

    std::vector<Selected> selection;
    for (const Json* listing : named) {
        Selected selected{library, {}, {}};
        Choice& choice = selected.subject.choice = {(*listing)["kind"], wanted.origin, (*listing)["name"]};
        for (const Argument& given : wanted.arguments) {
            // Any other name may be a reader's, which the engine will know.
            if (declared.contains(given.name) ? has_parameter(*listing, "name", given.name)
                                              : has_parameter(*listing, "type", "table")) {
                common::put(choice.arguments, given);
            }
        }
        for (const Json& parameter : (*listing)["parameters"]) {
            const auto is_it = [&](const Argument& given) { return parameter["name"] == given.name; };
            if (parameter["default"].is_null() &&
                std::none_of(choice.arguments.begin(), choice.arguments.end(), is_it)) {
                (parameter["required"] ? selected.missing : selected.optional).push_back(placeholder(parameter));
            }
        }
        selection.push_back(std::move(selected));
    }
    return selection;
}

} // namespace cli::check
