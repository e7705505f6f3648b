// A problem's terms, sorted into functions of single variables and functions of rows.
#pragma once

#include "centring.hpp"
#include "hidden_direction.hpp"
#include "summands.hpp"

namespace sg::solvers {

/// A row with one entry becomes part of its variable's function where that has room for it, and then has no function
/// of its own. The variables z are x and the extra ones, after centring.
class Model {
public:
    /// The terms must outlive it.
    explicit Model(const sg_terms& terms);

    [[nodiscard]] const LentMatrix& matrix() const { return matrix_; }
    [[nodiscard]] const Summands& summands() const { return summands_; }
    /// See enclosure_of.
    [[nodiscard]] Interval enclosure(Index variable) const { return enclosure_[variable]; }
    /// See LongColumns: in all rows, or in those that have a slope in y.
    [[nodiscard]] bool hides_direction() const { return hides_direction_; }
    [[nodiscard]] bool hides_direction(In y) const { return long_columns_.hide_direction(matrix_, summands_, y); }
    [[nodiscard]] Vector residuals(In z) const { return matrix_.times(z) - summands_.rhs; }

    /// Within the bounds, and with the extra variables as near to 0 as those allow.
    [[nodiscard]] Vector from_user(In x) const;
    [[nodiscard]] Vector to_user(In z) const { return centring_.undo(z).head(dimension_); }
    /// Magnitudes that stand in for |z| in the rounding of a residual which is computed without centring.
    [[nodiscard]] Vector user_magnitudes(In z) const { return centring_.magnitudes(z); }

    /// The slopes of the constraint functions' rows, given those of the model's rows.
    [[nodiscard]] Vector multipliers(In z, In y) const;

private:
    /// The part of a variable's function that a row became.
    enum class Part { none, lower_bound, upper_bound, both_bounds, other };
    struct FunctionRow {
        Index row = 0;
        Part part = Part::none;
        Index variable = 0;
        double coefficient = 0;
    };

    void add_rows(const sg_block& block);
    void add_groups(const sg_block& block);
    Part absorb(const RowFunction& row, double rhs, Index variable, double coefficient);
    void absorb_single_entries(const sg_block& block, Index first_row);

    Index dimension_;
    Centring centring_;
    LentMatrix matrix_;
    Summands summands_;
    std::vector<Interval> enclosure_;
    LongColumns long_columns_;
    bool hides_direction_ = false;
    std::vector<FunctionRow> function_rows_;
    IndexList function_of_row_; ///< empty where there are no constraint functions
};

} // namespace sg::solvers
