// The objective and the constraint functions as both methods see them.
#pragma once

#include <subgrad/subgrad.hpp>

#include <vector>

namespace constrained {

using sg::Index;
using sg::Vector;

/// The nonzero entries of one subgradient for each row.
class Jacobian {
public:
    void add_entry(Index variable, double value) { entries_.push_back({variable, value}); }
    void end_row() { starts_.push_back(entries_.size()); }
    [[nodiscard]] Index size() const { return std::ssize(entries_); }

    /// Calls `visit(variable, value)`.
    template <class Visit> void for_each_in(Index row, Visit&& visit) const {
        for (std::size_t k = starts_[row]; k < starts_[row + 1]; ++k) {
            visit(entries_[k].variable, entries_[k].value);
        }
    }
    [[nodiscard]] double dot(Index row, const Vector& v) const;
    /// The length of a row whose entries are multiplied by those of `sizes`.
    [[nodiscard]] double length(Index row, const Vector& sizes) const;
    [[nodiscard]] Vector dense(Index row, Index n) const;
    /// sum += the rows, each times its weight
    void add_to(sg::Out sum, sg::In weights) const;

private:
    struct Entry {
        Index variable;
        double value;
    };
    std::vector<Entry> entries_;
    std::vector<std::size_t> starts_ = {0};
};

struct Point {
    Vector x;
    double f = sg::infinity; ///< infinite where any function is undefined
    Vector g = {};           ///< empty until it is known
    Vector c = {};           ///< of the rows
    Vector roundings = {};   ///< of c
    Jacobian jacobian = {};
    double violation = sg::infinity;

    [[nodiscard]] bool is_defined() const { return f < sg::infinity; }
    [[nodiscard]] bool is_feasible() const { return violation <= SG_FEASIBILITY_TOLERANCE; }
};

struct Multipliers {
    Vector rows;
    Vector bounds; ///< one for each variable: positive at its upper bound, negative at its lower, NaN where not known
};

/// The rows are the constraint functions, less the plain bounds that the set keeps.
class Functions {
public:
    explicit Functions(sg::Problem problem);

    [[nodiscard]] sg::Problem problem() const { return problem_; }
    [[nodiscard]] Index n() const { return problem_.n(); }
    [[nodiscard]] Index rows() const { return std::ssize(rows_); }
    [[nodiscard]] bool has(Index row, std::uint64_t flag) const { return (function_of(row).flags & flag) != 0; }
    [[nodiscard]] bool is_equality(Index row) const { return has(row, SG_FUNCTION_EQUALITY); }
    /// Whether `sign` times the row is known to be convex.
    [[nodiscard]] bool is_convex(Index row, double sign) const {
        return has(row, sign < 0 ? SG_FUNCTION_AFFINE : SG_FUNCTION_CONVEX);
    }
    [[nodiscard]] bool are_rows_convex() const;
    /// By how much each row is violated.
    [[nodiscard]] Vector excesses(sg::In c) const;

    [[nodiscard]] const Vector& lower() const { return lower_; }
    [[nodiscard]] const Vector& upper() const { return upper_; }
    [[nodiscard]] Vector clamped(sg::In x) const { return x.cwiseMax(lower_).cwiseMin(upper_); }
    /// A length for each variable at x: its magnitude, but at least 1 and at most the width of its bounds.
    [[nodiscard]] Vector sizes_at(sg::In x) const { return x.cwiseAbs().cwiseMax(1).cwiseMin(upper_ - lower_); }

    /// With the objective's subgradient where it gives one and that is wanted.
    Point evaluate(Vector x, bool wants_subgradient = true);
    /// Takes differences within the bounds for an objective that gives only values.
    void complete(Point& point) const;

    void report(const Multipliers& multipliers) const;
    /// "'x + y >= 3' and 'x + y <= 1' conflict.", of those that have a multiplier.
    [[nodiscard]] std::string describe_conflict(const Multipliers& multipliers) const;

private:
    /// A function whose bound the set keeps, and that is the first to state it.
    struct Bound {
        Index function;
        Index entry;
    };

    [[nodiscard]] const sg_constraint_function& function_of(Index row) const { return list_.functions[rows_[row]]; }
    [[nodiscard]] Vector of_functions(const Multipliers& multipliers) const;

    sg::Problem problem_;
    const sg_constraint_list& list_;
    Vector lower_;
    Vector upper_;
    std::vector<Index> rows_;
    std::vector<Index> first_entries_; ///< of each row
    std::vector<Bound> bounds_;
    Vector values_;
    Vector entries_;
    Vector bound_slopes_;
};

} // namespace constrained
