// The objective and the constraint functions as a method sees them.
#pragma once

#include <subgrad/subgrad.hpp>

#include <vector>

namespace sg::constraints {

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
    void add_to(Out sum, In weights) const;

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
    double f = infinity;   ///< infinite where any function is undefined
    Vector g = {};         ///< empty until it is known
    Vector c = {};         ///< of the rows
    Vector roundings = {}; ///< of c
    Vector slopes = {};    ///< of the rows: the length of a subgradient, unless that is singular
    Jacobian jacobian = {};
    double violation = infinity;

    [[nodiscard]] bool is_defined() const { return f < infinity; }
    [[nodiscard]] bool is_feasible() const { return violation <= SG_FEASIBILITY_TOLERANCE; }
    /// What a row amounts to: its value, or its change over these lengths of the variables. 0 where it has neither.
    [[nodiscard]] double scale_of(Index row, const Vector& lengths) const;
};

struct Multipliers {
    Vector rows;
    /// What the set bears of each variable's slope: positive at an upper bound, negative at a lower, NaN if not known.
    Vector bounds;
};

/// The rows are the constraint functions, less the plain bounds that the set keeps.
class Functions {
public:
    explicit Functions(Problem problem);

    [[nodiscard]] Problem problem() const { return problem_; }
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
    [[nodiscard]] Vector excesses(In c) const;

    [[nodiscard]] const Vector& lower() const { return lower_; }
    [[nodiscard]] const Vector& upper() const { return upper_; }
    /// The nearest point of the set, which needs a projection.
    [[nodiscard]] Vector projected(In x) const;
    /// A length for each variable at x: its distance from its origin, but at least its unit and at most the width of
    /// its bounds.
    [[nodiscard]] Vector sizes_at(In x) const {
        return (x - origins_).cwiseAbs().cwiseMax(units_).cwiseMin(upper_ - lower_);
    }
    /// They are 1, and the origins 0, until a variable turns out to be in very different ones.
    [[nodiscard]] const Vector& units() const { return units_; }
    void set_unit(Index variable, double length, double origin) {
        units_[variable] = length;
        origins_[variable] = origin;
    }

    /// The rows alone. The violation is infinite where one is undefined.
    Point evaluate_rows(Vector x);
    /// With the objective's subgradient where it gives one and that is wanted.
    Point evaluate(Vector x, bool wants_subgradient = true);
    /// Takes differences within the set for an objective that gives only values.
    void complete(Point& point) const;

    /// The variables whose bounds are among the constraint functions, and so need a multiplier.
    [[nodiscard]] std::vector<Index> bounded_variables() const;
    void report(const Multipliers& multipliers) const;
    /// "'x + y >= 3' and 'x + y <= 1' are in conflict.", of those that have a multiplier.
    [[nodiscard]] std::string describe_conflict(const Multipliers& multipliers) const;

private:
    /// A function whose bound the set keeps, and that is the first to state it.
    struct Bound {
        Index function;
        Index entry;
    };

    [[nodiscard]] const sg_constraint_function& function_of(Index row) const { return list_.functions[rows_[row]]; }
    [[nodiscard]] Vector of_functions(const Multipliers& multipliers) const;

    Problem problem_;
    const sg_constraint_list& list_;
    Vector lower_;
    Vector upper_;
    Vector units_;
    Vector origins_;
    std::vector<Index> rows_;
    std::vector<Index> first_entries_; ///< of each row
    std::vector<Bound> bounds_;
    Vector values_;
    Vector entries_;
    Vector bound_slopes_;
};

} // namespace sg::constraints
