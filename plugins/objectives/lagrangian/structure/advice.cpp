#include "advice.hpp"

#include "decomposition.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <map>

namespace lagrangian {
namespace {

using sg::text::counted;

/// The outcome of relaxing the rows that match a pattern, or of keeping only those.
struct Option {
    std::string argument;
    std::int64_t relaxed_rows = 0;
    std::int64_t blocks = 0;
    std::int64_t largest = 0; ///< of the blocks, in columns
    std::int64_t lone_columns = 0;
};

Option try_pattern(const Model& model, const std::string& pattern, int role) {
    const RowPlan plan = plan_by_patterns(model, {pattern}, role);
    const Components components = components_of(model, plan);
    Option option{.argument = sg::concat(role == relaxed ? "relax" : "keep", "=\"", pattern, '"'),
                  .relaxed_rows = std::ranges::count(plan, relaxed),
                  .blocks = std::ssize(components.blocks),
                  .lone_columns = std::ssize(components.lone_columns)};
    for (const Component& block : components.blocks) {
        option.largest = std::max<std::int64_t>(option.largest, std::ssize(block.columns));
    }
    return option;
}

/// A name without its indices, which begin at a digit or a bracket, or else after its last underscore.
std::string_view stem_of(std::string_view name) {
    const std::size_t index = name.find_first_of("0123456789[(;#,");
    if (index == std::string_view::npos) {
        const std::size_t underscore = name.rfind('_');
        return underscore != std::string_view::npos ? name.substr(0, underscore + 1) : name;
    }
    return name.substr(0, index + (name[index] == '[' || name[index] == '(' ? 1 : 0));
}

/// A pattern for each family, with the largest first.
std::vector<std::string> families_of(const Model& model) {
    std::map<std::string_view, std::vector<std::string_view>> members;
    for (const Row& row : model.rows) {
        members[stem_of(row.name)].push_back(row.name);
    }
    std::vector<std::pair<std::size_t, std::string>> families;
    families.reserve(members.size());
    for (const auto& [stem, names] : members) {
        families.emplace_back(names.size(), names.size() == 1 ? std::string(names[0]) : sg::concat(stem, '*'));
    }
    std::ranges::stable_sort(families, [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<std::string> patterns;
    patterns.reserve(families.size());
    for (auto& [size, pattern] : families) {
        patterns.push_back(std::move(pattern));
    }
    return patterns;
}

std::string in_words(const Option& option) {
    std::string left = counted(option.blocks, "block");
    if (option.blocks > 0) {
        left += sg::concat(option.blocks > 1 ? " of up to " : " of ", counted(option.largest, "variable"));
    }
    if (option.lone_columns > 0) {
        left += sg::concat(" and ", counted(option.lone_columns, "lone variable"));
    }
    return sg::concat(option.argument, " relaxes ", counted(option.relaxed_rows, "row"), " and leaves ", left);
}

std::string for_shell(std::string_view path) {
    return path.find_first_of(" '()&;") == std::string_view::npos ? std::string(path) : sg::concat('"', path, '"');
}

} // namespace

std::string advice_for(const Model& model, std::string_view path) {
    constexpr std::size_t most_families = 12;
    const std::vector<std::string> families = families_of(model);
    std::vector<Option> options;
    for (const int role : {relaxed, kept}) {
        for (std::size_t i = 0; i < std::min(families.size(), most_families); ++i) {
            Option option = try_pattern(model, families[i], role);
            // Of two families, to keep one is to relax the other.
            if (role == relaxed || (families.size() > 2 && option.blocks > 1 && option.relaxed_rows > 0)) {
                options.push_back(std::move(option));
            }
        }
    }

    std::string advice = "The model's rows, by family:";
    const Option* best = nullptr;
    for (const Option& option : options) {
        advice += "\n  " + in_words(option);
        // Few pieces keep more of the model whole, so they tend to give the stronger bound.
        const auto loss = [](const Option& each) {
            return std::pair(each.blocks + each.lone_columns, each.relaxed_rows);
        };
        if (option.blocks > 1 && (best == nullptr || loss(option) < loss(*best))) {
            best = &option;
        }
    }
    if (families.size() > most_families) {
        advice += sg::concat("\n  and ", families.size() - most_families, " more, with no more rows than those");
    }
    if (best == nullptr) {
        return advice +
               "\nNo family alone splits the model. Name several rows or patterns with commas between them, or "
               "give blocks=FILE.dec";
    }
    return sg::concat(advice, "\nTry: subgrad solve lagrangian model=", for_shell(path), ' ', best->argument);
}

} // namespace lagrangian
