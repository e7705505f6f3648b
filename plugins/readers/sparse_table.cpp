#include "sparse_table.hpp"

#include "selection.hpp"

namespace readers {

void check_extent(double extent, std::size_t entries, std::string_view noun, std::string_view where) {
    const double most = std::min(0x1p20 + 64 * static_cast<double>(entries), 0x1p31 - 2);
    if (extent > most) {
        throw sg::InvalidInput(where, ": ", extent, " ", noun, " are too many for a file with ", entries,
                               " entries, which may have up to ", static_cast<std::int64_t>(most));
    }
}

std::vector<std::string> numbered_names(std::int64_t first, std::int64_t last) {
    std::vector<std::string> names;
    for (std::int64_t number = first; number <= last; ++number) {
        names.push_back(sg::concat("x", number));
    }
    return names;
}

/// Moves each column to its place, and drops those whose place is negative.
void SparseTable::keep(const std::vector<std::int32_t>& places) {
    std::int64_t kept = 0;
    std::int64_t entry = 0;
    for (std::int64_t& end : row_starts_) {
        for (; entry < end; ++entry) {
            if (const std::int32_t place = places[columns_[entry]]; place >= 0) {
                columns_[kept] = place;
                values_[kept++] = values_[entry];
            }
        }
        end = kept;
    }
}

void SparseTable::publish(const std::vector<std::string>& names, std::int64_t response, const sg_table_request& request,
                          std::string_view file, sg_table& table) {
    const Selection selection = select_columns(request, names, file);
    std::vector<std::int32_t> places(names.size(), -1);
    for (std::int64_t j = 0; j < std::ssize(names); ++j) {
        const bool is_implied = j == response && !is_requested(request, names[j]);
        if (selection.demands[j] != Demand::unwanted || is_implied) {
            places[j] = static_cast<std::int32_t>(names_.size());
            names_.push_back(names[j]);
        }
    }
    keep(places);
    for (const std::size_t column : selection.needed) {
        needed_.push_back(places[column]);
    }
    name_pointers_ = sg::c_strings(names_);

    table.rows = rows();
    table.columns = std::ssize(names_);
    table.names = name_pointers_.data();
    // Even a table of zeros needs somewhere to point.
    values_.reserve(1);
    columns_.reserve(1);
    table.values = values_.data();
    table.needed_columns = needed_.data();
    table.response_column = response < 0 ? -1 : places[response];
    if (row_starts_.back() < table.rows * table.columns) {
        table.row_starts = row_starts_.data();
        table.column_indices = columns_.data();
    }
}

} // namespace readers
