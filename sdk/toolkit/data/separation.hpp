// Takes a table apart into features, response and weights.
#pragma once

#include "dataset.hpp"

namespace sg::data {

constexpr Index absent = -1;

/// The columns of a table that are not features.
struct Roles {
    Index response = absent;
    Index weights = absent;
    Index unused = absent;

    [[nodiscard]] bool is_feature(Index column) const {
        return column != response && column != weights && column != unused;
    }
};

/// The numbers of the columns where they have no names.
std::vector<std::string> column_names(const sg_table& table);

/// Checks the values, and closes the features up in the table's own memory. `response` is empty or has one entry a row.
Dataset separate(Table table, Roles roles, Vector response, const std::string& file);

} // namespace sg::data
