#pragma once

#include "lent_matrix.hpp"
#include "summands.hpp"

namespace sg::solvers {

/// A column of time stamps or of long serial numbers is exact to its last digit. Where it also depends on other columns
/// but for those digits, what is left is a real direction that looks like rounding. Slopes that balance to rounding
/// then prove nothing.
class LongColumns {
public:
    LongColumns() = default;
    LongColumns(const LentMatrix& matrix, const Summands& summands);

    /// Whether one of them hides a direction in the rows that have a slope in y.
    [[nodiscard]] bool hide_direction(const LentMatrix& matrix, const Summands& summands, In y) const;

private:
    IndexList variables_; ///< without curvature
    bool has_close_entries_ = false;
};

} // namespace sg::solvers
