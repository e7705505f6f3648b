// A mixed-integer linear model.
#pragma once

#include <subgrad/cpp/basics.hpp>

#include <algorithm>
#include <cmath>
#include <compare>
#include <string>
#include <vector>

namespace lagrangian {

struct Entry {
    int row = 0;
    double value = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): the check takes the 0 of a defaulted comparison for a pointer
    std::partial_ordering operator<=>(const Entry&) const = default;
};

struct Column {
    std::string name;
    double cost = 0;
    double lower = 0;
    double upper = sg::infinity;
    bool is_integer = false;
    std::vector<Entry> entries = {}; ///< by rising row, and none is zero
};

struct Row {
    std::string name;
    double lower = -sg::infinity;
    double upper = sg::infinity;
};

/// Always minimises constant + cost'x. The file's own objective is `sense` times that.
struct Model {
    std::vector<Row> rows;
    std::vector<Column> columns;
    double constant = 0;
    double sense = 1;
};

inline double largest_cost(const Model& model) {
    double largest = 0;
    for (const Column& column : model.columns) {
        largest = std::max(largest, std::abs(column.cost));
    }
    return largest;
}

} // namespace lagrangian
