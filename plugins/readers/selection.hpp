// Finds the columns of an sg_table_request among those of a file.
#pragma once

#include <subgrad/cpp/basics.hpp>

#include <vector>

namespace readers {

enum class Demand : std::uint8_t { optional, needed, unwanted };

struct Selection {
    std::vector<Demand> demands;     ///< one per column of the file
    std::vector<std::size_t> needed; ///< places in the file, in the order of the request
};

/// `names` has an entry for each column of the file, which is empty where the column has no name.
Selection select_columns(const sg_table_request& request, const std::vector<std::string>& names, std::string_view file);

/// Whether the request mentions a column of this name.
bool is_requested(const sg_table_request& request, std::string_view name);

/// "column 3 ('price')"
std::string describe_column(const std::vector<std::string>& names, std::size_t column);

} // namespace readers
