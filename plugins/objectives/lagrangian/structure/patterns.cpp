#include "row_plan.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace lagrangian {

bool matches(std::string_view pattern, std::string_view name) {
    // After a mismatch, the latest star takes one more character.
    std::size_t after_star = std::string_view::npos;
    std::size_t taken = 0;
    std::size_t p = 0;
    for (std::size_t n = 0; n < name.size();) {
        if (p < pattern.size() && pattern[p] == '*') {
            after_star = ++p;
            taken = n;
        } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == name[n])) {
            ++p;
            ++n;
        } else if (after_star != std::string_view::npos) {
            p = after_star;
            n = ++taken;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

std::vector<std::string> patterns_in(std::string_view list) {
    std::string lines(list);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::size_t bracket = lines.find_first_of("[]()", i);
        const bool is_enclosed = bracket != std::string::npos && (lines[bracket] == ']' || lines[bracket] == ')');
        lines[i] = lines[i] == ',' && !is_enclosed ? '\n' : lines[i];
    }
    return sg::text::split(lines, '\n');
}

RowPlan plan_by_patterns(const Model& model, const std::vector<std::string>& patterns, int role) {
    RowPlan plan;
    for (const Row& row : model.rows) {
        const bool is_named = std::ranges::any_of(patterns, [&](auto& pattern) { return matches(pattern, row.name); });
        plan.push_back(is_named == (role == relaxed) ? relaxed : kept);
    }
    return plan;
}

} // namespace lagrangian
