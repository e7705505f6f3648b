#include "separation.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <cstring>

namespace sg::data {
namespace {

/// The stored entries of one row.
struct StoredRow {
    StoredRow(const sg_table& table, Index i) : values(table.values + i * table.columns), count(table.columns) {
        if (table.row_starts != nullptr) {
            values = table.values + table.row_starts[i];
            columns = table.column_indices + table.row_starts[i];
            count = table.row_starts[i + 1] - table.row_starts[i];
        }
    }

    [[nodiscard]] Index column(Index entry) const { return columns != nullptr ? columns[entry] : entry; }
    [[nodiscard]] double at(Index j) const {
        const Index entry = columns != nullptr ? std::lower_bound(columns, columns + count, j) - columns : j;
        return entry < count && column(entry) == j ? values[entry] : 0;
    }

    const double* values;
    Index count;
    const std::int32_t* columns = nullptr;
};

void refuse_bad_entry(const sg_table& table, Index i, Roles roles, const std::string& file) {
    const StoredRow row(table, i);
    for (Index entry = 0; entry < row.count; ++entry) {
        const double value = row.values[entry];
        if (!std::isfinite(value) || (row.column(entry) == roles.weights && value < 0)) {
            throw InvalidInput(file, ", data row ", i + 1, ", column ",
                               text::quote(column_names(table)[row.column(entry)]), ": found ", value, ", but ",
                               std::isfinite(value) ? "a weight must be 0 or more" : "data must be finite");
        }
    }
}

/// Where each column goes among the features, or `absent`. It also names them.
std::vector<Index> place_features(const sg_table& table, Roles roles, Dataset& dataset) {
    std::vector<Index> places;
    for (Index j = 0; j < table.columns; ++j) {
        places.push_back(roles.is_feature(j) ? dataset.columns() : absent);
        if (roles.is_feature(j)) {
            dataset.names.push_back(table.names != nullptr ? table.names[j] : concat("x", dataset.columns() + 1));
        }
    }
    return places;
}

/// Neighbouring columns that are all features.
struct Run {
    Index first;
    Index count;
};

std::vector<Run> runs_of(const std::vector<Index>& places) {
    std::vector<Run> runs;
    for (Index j = 0; j < std::ssize(places); ++j) {
        if (places[j] != absent) {
            if (j == 0 || places[j - 1] == absent) {
                runs.push_back({j, 0});
            }
            ++runs.back().count;
        }
    }
    return runs;
}

void append_dense(const StoredRow& row, const std::vector<Run>& runs, Dataset& dataset) {
    double* features = dataset.values + dataset.rows * dataset.columns();
    for (const Run run : runs) {
        std::memmove(features, row.values + run.first, sizeof(double) * run.count);
        features += run.count;
    }
}

void append_sparse(const StoredRow& row, const std::vector<Index>& places, Dataset& dataset) {
    for (Index entry = 0; entry < row.count; ++entry) {
        if (const Index place = places[row.column(entry)]; place != absent) {
            dataset.values[dataset.column_indices.size()] = row.values[entry];
            dataset.column_indices.push_back(static_cast<std::int32_t>(place));
        }
    }
    dataset.row_starts.push_back(std::ssize(dataset.column_indices));
}

} // namespace

std::vector<std::string> column_names(const sg_table& table) {
    std::vector<std::string> names;
    names.reserve(table.columns);
    for (Index j = 0; j < table.columns; ++j) {
        names.push_back(table.names != nullptr ? table.names[j] : concat(j + 1));
    }
    return names;
}

Dataset separate(Table table, Roles roles, Vector response, const std::string& file) {
    Dataset dataset;
    const std::vector<Index> places = place_features(*table, roles, dataset);
    const std::vector<Run> runs = runs_of(places);
    dataset.values = table->values;
    dataset.response = roles.response == absent ? std::move(response) : Vector(table->rows);
    dataset.weights.resize(roles.weights == absent ? 0 : table->rows);
    if (table->row_starts != nullptr) {
        dataset.row_starts = {0};
        dataset.column_indices.reserve(table->row_starts[table->rows]);
    }
    for (Index i = 0; i < table->rows; ++i) {
        const StoredRow row(*table, i);
        const double weight = roles.weights == absent ? 1 : row.at(roles.weights);
        if (weight < 0 || !std::isfinite(ConstMap(row.values, row.count).sum())) {
            refuse_bad_entry(*table, i, roles, file);
        }
        if (weight == 0) {
            continue;
        }
        if (roles.weights != absent) {
            dataset.weights[dataset.rows] = weight;
        }
        if (dataset.response.size() != 0) {
            dataset.response[dataset.rows] = roles.response == absent ? dataset.response[i] : row.at(roles.response);
        }
        if (dataset.is_sparse()) {
            append_sparse(row, places, dataset);
        } else {
            append_dense(row, runs, dataset);
        }
        ++dataset.rows;
    }
    dataset.response.conservativeResize(std::min(dataset.response.size(), dataset.rows));
    dataset.weights.conservativeResize(std::min(dataset.weights.size(), dataset.rows));
    dataset.table = std::move(table);
    return dataset;
}

} // namespace sg::data
