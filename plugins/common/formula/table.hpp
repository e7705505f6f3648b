#pragma once

#include <subgrad/cpp/basics.hpp>

namespace formula {

/// A view of the numbers that a formula can name. It has at least one row.
struct Table {
    std::string file; ///< for messages
    std::vector<std::string> names;
    sg::Index rows = 0;
    const double* values = nullptr; ///< row by row

    [[nodiscard]] sg::Index columns() const { return std::ssize(names); }
};

} // namespace formula
