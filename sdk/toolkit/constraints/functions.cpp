#include "functions.hpp"

#include <subgrad/toolkit/feasibility/differences.hpp>
#include <subgrad/toolkit/feasibility/violation.hpp>

#include <set>

namespace sg::constraints {

double Jacobian::dot(Index row, const Vector& v) const {
    double sum = 0;
    for_each_in(row, [&](Index j, double value) { sum += value * v[j]; });
    return sum;
}

double Jacobian::length(Index row, const Vector& sizes) const {
    double square = 0;
    for_each_in(row, [&](Index j, double value) { square += (value * sizes[j]) * (value * sizes[j]); });
    return std::sqrt(square);
}

Vector Jacobian::dense(Index row, Index n) const {
    Vector entries = Vector::Zero(n);
    for_each_in(row, [&](Index j, double value) { entries[j] = value; });
    return entries;
}

void Jacobian::add_to(Out sum, In weights) const {
    for (Index row = 0; row < weights.size(); ++row) {
        if (const double weight = weights[row]; weight != 0) {
            for_each_in(row, [&](Index j, double value) { sum[j] += weight * value; });
        }
    }
}

double Point::scale_of(Index row, const Vector& lengths) const {
    double square = 0;
    jacobian.for_each_in(row, [&](Index /*variable*/, double value) { square += value * value; });
    const double trusted_share = square > 0 ? std::min(1.0, slopes[row] / std::sqrt(square)) : 1;
    const double scale = std::max(trusted_share * jacobian.length(row, lengths), std::abs(c[row]));
    return std::isnormal(scale) ? scale : 0;
}

Functions::Functions(Problem problem)
    : problem_(problem), list_(problem.constraints()), lower_(problem.lower()), upper_(problem.upper()),
      units_(Vector::Ones(problem.n())), origins_(Vector::Zero(problem.n())), values_(list_.count),
      entries_(list_.entry_count) {
    std::set<std::pair<Index, bool>> stated;
    for (Index i = 0, entry = 0; i < list_.count; entry += list_.functions[i++].variable_count) {
        const sg_constraint_function& function = list_.functions[i];
        const bool is_lower = (function.flags & SG_FUNCTION_LOWER_BOUND) != 0;
        const bool is_upper = (function.flags & SG_FUNCTION_UPPER_BOUND) != 0;
        const Index j = is_lower || is_upper ? *function.variables : 0;
        if ((!is_lower && !is_upper) || (is_lower && lower_[j] < function.bound) ||
            (is_upper && upper_[j] > function.bound)) {
            rows_.push_back(i);
            first_entries_.push_back(entry);
        } else if (function.bound == (is_lower ? lower_[j] : upper_[j]) && !stated.contains({j, is_lower}) &&
                   !stated.contains({j, !is_upper})) {
            stated.insert({{j, is_lower}, {j, !is_upper}});
            bounds_.push_back({i, entry});
        }
    }
    bound_slopes_.setOnes(std::ssize(bounds_));
}

bool Functions::are_rows_convex() const {
    bool are_convex = true;
    for (Index row = 0; row < rows(); ++row) {
        are_convex = are_convex && is_convex(row, is_equality(row) ? -1 : 1);
    }
    return are_convex;
}

Vector Functions::excesses(In c) const {
    return Vector::NullaryExpr(rows(), [&](Index i) { return is_equality(i) ? std::abs(c[i]) : std::max(c[i], 0.0); });
}

Vector Functions::projected(In x) const {
    Vector nearest = x.cwiseMax(lower_).cwiseMin(upper_);
    if (!problem_.has(SG_TRAIT_BOX)) {
        problem_.project_exactly(x, nearest);
    }
    return nearest;
}

Point Functions::evaluate_rows(Vector x) {
    Point point{std::move(x)};
    point.violation = problem_.evaluate_constraints(point.x, values_, entries_);
    if (std::isinf(point.violation)) {
        return point;
    }
    point.c.resize(rows());
    point.roundings.resize(rows());
    point.slopes.resize(rows());
    for (Index row = 0; row < rows(); ++row) {
        const sg_constraint_function& function = function_of(row);
        const ConstMap entries(entries_.data() + first_entries_[row], function.variable_count);
        point.c[row] = values_[rows_[row]];
        const feasibility::Measure measure = feasibility::measure(function, point.x, point.c[row], entries);
        point.roundings[row] = measure.rounding;
        point.slopes[row] = measure.slope;
        for (Index k = 0; k < entries.size(); ++k) {
            if (entries[k] != 0) {
                point.jacobian.add_entry(function.variables[k], entries[k]);
            }
        }
        point.jacobian.end_row();
    }
    for (Index k = 0; k < bound_slopes_.size(); ++k) {
        bound_slopes_[k] = entries_[bounds_[k].entry];
    }
    return point;
}

Point Functions::evaluate(Vector x, bool wants_subgradient) {
    Point point = evaluate_rows(std::move(x));
    const bool has_subgradient = wants_subgradient && problem_.has(SG_TRAIT_SUBGRADIENTS);
    point.g.resize(has_subgradient ? n() : 0);
    if (!std::isinf(point.violation)) {
        point.f = has_subgradient ? problem_.evaluate(point.x, point.g).value : problem_.value(point.x);
    }
    return point;
}

void Functions::complete(Point& point) const {
    if (point.g.size() != 0 || !point.is_defined()) {
        return;
    }
    const auto objective = [&](const Vector& x, Vector& value) { return (value[0] = problem_.value(x)) < infinity; };
    const auto move_inside = [&](Vector& x) {
        x = projected(x);
        return true;
    };
    const Vector sizes = (point.x - origins_).cwiseAbs().cwiseMax(units_);
    point.g = feasibility::differences(objective, move_inside, point.x, Vector::Constant(1, point.f), sizes).row(0);
}

Vector Functions::of_functions(const Multipliers& multipliers) const {
    Vector all = Vector::Zero(list_.count);
    for (Index row = 0; row < rows(); ++row) {
        all[rows_[row]] = multipliers.rows[row];
    }
    for (Index k = 0; k < bound_slopes_.size(); ++k) {
        const sg_constraint_function& function = list_.functions[bounds_[k].function];
        const double multiplier = multipliers.bounds[*function.variables] / bound_slopes_[k];
        all[bounds_[k].function] = multiplier <= 0 && (function.flags & SG_FUNCTION_EQUALITY) == 0 ? 0 : multiplier;
    }
    return all.array() + 0.0; // no negative zeros
}

std::vector<Index> Functions::bounded_variables() const {
    std::set<Index> variables;
    for (const Bound& bound : bounds_) {
        variables.insert(*list_.functions[bound.function].variables);
    }
    return {variables.begin(), variables.end()};
}

void Functions::report(const Multipliers& multipliers) const {
    problem_.report_multipliers(of_functions(multipliers));
}

std::string Functions::describe_conflict(const Multipliers& multipliers) const {
    constexpr std::size_t most_named = 10;
    const Vector all = of_functions(multipliers);
    std::vector<std::string> names;
    Index named_bounds = 0;
    for (Index i = 0; i < all.size(); ++i) {
        if (std::abs(all[i]) > 0) {
            names.push_back(concat('\'', list_.functions[i].name, '\''));
            named_bounds += std::ranges::binary_search(rows_, i) ? 0 : 1;
        }
    }
    if (names.size() > most_named) {
        names[most_named - 1] = concat(names.size() - most_named + 1, " more");
        names.resize(most_named);
    }
    if ((multipliers.bounds.array() != 0).count() > named_bounds) {
        names.emplace_back("the set");
    }
    std::string text;
    for (std::size_t k = 0; k < names.size(); ++k) {
        text += (k == 0 ? "" : k + 1 == names.size() ? " and " : ", ") + names[k];
    }
    return text + (names.size() == 1 ? " cannot be met." : " are in conflict.");
}

} // namespace sg::constraints
