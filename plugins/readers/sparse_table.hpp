// The table of a format that lists its entries one by one.
#pragma once

#include <subgrad/cpp/host.hpp>

namespace readers {

struct Entry {
    std::int32_t column;
    double value;
};

/// Refuses a count of rows or columns that is out of all proportion to the entries, before anything that size exists.
void check_extent(double extent, std::size_t entries, std::string_view noun, std::string_view where);

class SparseTable {
public:
    /// Columns must rise within a row.
    void add(Entry entry) {
        columns_.push_back(entry.column);
        values_.push_back(entry.value);
    }
    void end_row() { row_starts_.push_back(std::ssize(values_)); }
    [[nodiscard]] std::int64_t rows() const { return std::ssize(row_starts_) - 1; }
    [[nodiscard]] std::size_t entries() const { return values_.size(); }

    template <class Map> void renumber_columns(Map map) {
        std::transform(columns_.begin(), columns_.end(), columns_.begin(), map);
    }

    /// Keeps the requested columns and the `response`, which may be -1. A table with all its entries becomes dense.
    void publish(const std::vector<std::string>& names, std::int64_t response, const sg_table_request& request,
                 std::string_view file, sg_table& table);

private:
    void keep(const std::vector<std::int32_t>& places);

    std::vector<double> values_;
    std::vector<std::int32_t> columns_;
    std::vector<std::int64_t> row_starts_{0};
    std::vector<std::string> names_;
    std::vector<const char*> name_pointers_;
    std::vector<std::int64_t> needed_;
};

/// "x1", "x2" and so on.
std::vector<std::string> numbered_names(std::int64_t first, std::int64_t last);

} // namespace readers
