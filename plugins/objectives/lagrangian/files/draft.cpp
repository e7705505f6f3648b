#include "draft.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <cmath>

namespace lagrangian {
namespace {

std::optional<int> index_of(const std::unordered_map<std::string, int>& indices, std::string_view name) {
    const auto found = indices.find(std::string(name));
    return found != indices.end() ? std::optional(found->second) : std::nullopt;
}

template <class Bounded> void settle_bounds(Bounded& item, std::string_view file, std::string_view noun) {
    for (double* bound : {&item.lower, &item.upper}) {
        *bound = std::abs(*bound) >= largest_finite ? std::copysign(sg::infinity, *bound) : *bound;
    }
    if (!(item.lower <= item.upper) || item.lower == sg::infinity || item.upper == -sg::infinity) {
        throw sg::InvalidInput(file, ": the model is infeasible, because ", noun, ' ', sg::text::quote(item.name),
                               " must be at least ", item.lower, " and at most ", item.upper);
    }
}

std::vector<Entry> added_up(std::vector<Entry> entries) {
    std::ranges::stable_sort(entries, {}, &Entry::row);
    std::vector<Entry> sums;
    for (const Entry& entry : entries) {
        if (sums.empty() || sums.back().row != entry.row) {
            sums.push_back({entry.row, 0});
        }
        sums.back().value += entry.value;
    }
    std::erase_if(sums, [](const Entry& entry) { return entry.value == 0; });
    return sums;
}

} // namespace

bool Draft::add_row(Row row) {
    if (!row.name.empty() && !rows_.emplace(row.name, static_cast<int>(model.rows.size())).second) {
        return false;
    }
    model.rows.push_back(std::move(row));
    return true;
}

std::optional<int> Draft::find_row(std::string_view name) const {
    return index_of(rows_, name);
}

std::optional<int> Draft::find_column(std::string_view name) const {
    return index_of(columns_, name);
}

Column& Draft::column(std::string_view name) {
    const auto [place, is_new] = columns_.emplace(name, static_cast<int>(model.columns.size()));
    if (is_new) {
        model.columns.push_back({.name = std::string(name)});
    }
    return model.columns[place->second];
}

Model Draft::finish(std::string_view file) {
    if (model.rows.empty() || model.columns.empty()) {
        throw sg::InvalidInput(file, ": the model has no ", model.rows.empty() ? "rows" : "variables",
                               ", so there is nothing to relax");
    }
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
        Row& row = model.rows[i];
        for (std::string name = sg::concat('c', i + 1); row.name.empty(); name += '_') {
            row.name = rows_.contains(name) ? "" : name;
        }
        settle_bounds(row, file, "row");
    }
    for (Column& column : model.columns) {
        settle_bounds(column, file, "variable");
        column.entries = added_up(std::move(column.entries));
        column.cost *= model.sense;
    }
    model.constant *= model.sense;
    return std::move(model);
}

} // namespace lagrangian
