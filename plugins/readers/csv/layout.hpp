// All that must be known before the rows of a file can be read.
#pragma once

#include "header.hpp"

#include "common/parsing/lines.hpp"

namespace readers::csv {

enum class Role : std::uint8_t {
    number,
    label,
    unread,
    blank ///< left out for being empty, which it must stay
};

struct Layout {
    char delimiter = ',';
    char decimal_mark = '.';
    bool decimal_settled = false; ///< only then can the other mark be trusted to set thousands apart
    bool named = false;
    std::vector<std::string> names; ///< one per column of the file, like `roles`
    std::vector<Role> roles;
    std::vector<std::size_t> needed;

    /// How many columns of numbers lie before this one.
    [[nodiscard]] std::int64_t numbers_before(std::size_t column) const {
        return std::count(roles.begin(), roles.begin() + static_cast<std::ptrdiff_t>(column), Role::number);
    }
    [[nodiscard]] std::int64_t number_columns() const { return numbers_before(roles.size()); }
};

/// Studies the start of the file, and leaves `lines` at the first row of data.
Layout read_layout(parsing::Lines& lines, const Job& job);

} // namespace readers::csv
