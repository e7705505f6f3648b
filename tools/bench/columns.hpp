// What a table can show of a run, how it sums up several runs, and how that is written.
#pragma once

#include "basics.hpp"

#include <cstdint>
#include <optional>

namespace cli::bench {

enum class Style : std::uint8_t { status, value, error, count, seconds, success, rank, point };

struct Column {
    std::string name;    ///< as the study lists it
    std::string heading; ///< with the accuracy, where there is one
    Style style;
    std::string field;                  ///< of a run's record
    std::string member{};               ///< of that field, for a counter or a column of the trace
    std::optional<std::size_t> index{}; ///< into that field, for an accuracy

    /// Null where the run has none.
    [[nodiscard]] Json of(const Json& run) const;
    [[nodiscard]] Json over(const std::vector<const Json*>& runs) const;
    /// For one of our figures or a published one.
    [[nodiscard]] std::string text(const Json& figure) const;
};

std::vector<std::string> column_names();
bool is_column(const std::string& name);
/// One column, or one for each accuracy.
std::vector<Column> columns_named(const std::string& name, const std::vector<double>& accuracies);
/// Those that make sense across different problems.
std::vector<Column> group_columns(std::vector<Column> columns);

} // namespace cli::bench
