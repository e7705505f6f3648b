#include "model.hpp"

#include "enclosure.hpp"
#include "validation.hpp"

namespace sg::solvers {
namespace {

bool has_groups(const sg_block& block) {
    return block.kind == SG_BLOCK_NORMS || block.kind == SG_BLOCK_CONES;
}

double weight_in(const sg_block& block, Index k) {
    return block.weight * (block.weights != nullptr ? block.weights[k] : 1);
}

const sg_terms& validated(const sg_terms& terms) {
    validate(terms);
    return terms;
}

} // namespace

Model::Model(const sg_terms& terms)
    : dimension_(terms.dimension), centring_(validated(terms)), matrix_(terms.dimension + terms.extra_variables) {
    summands_.constant = terms.constant;
    summands_.variables.resize(matrix_.columns());
    for (Index j = 0; terms.linear != nullptr && j < matrix_.columns(); ++j) {
        summands_.variables[j].linear = terms.linear[j];
    }
    Index rows = 0;
    for (const sg_block& block : centring_.blocks()) {
        rows += block.rows;
    }
    summands_.rhs.resize(rows);
    summands_.rows.reserve(rows);
    function_rows_.resize(terms.function_count);
    function_of_row_.assign(terms.function_count > 0 ? rows : 0, -1);
    for (Index k = 0; k < terms.function_count; ++k) {
        function_of_row_[terms.function_rows[k]] = k;
    }

    Index first_row = 0;
    for (const sg_block& block : centring_.blocks()) {
        if (!has_groups(block)) {
            add_rows(block);
            absorb_single_entries(block, first_row);
        }
        first_row += block.rows;
    }
    for (const sg_block& block : centring_.blocks()) {
        if (has_groups(block) && block.rows > 0) {
            add_groups(block);
        }
    }
    enclosure_ = enclosure_of(matrix_, summands_);
    long_columns_ = LongColumns(matrix_, summands_);
    hides_direction_ = hides_direction(Vector::Ones(matrix_.rows()));
}

void Model::add_rows(const sg_block& block) {
    for (Index i = 0; i < block.rows; ++i) {
        summands_.rhs[matrix_.rows() + i] = block.rhs != nullptr ? block.rhs[i] : block.same_rhs;
        RowFunction& row = summands_.rows.emplace_back();
        if (const double weight = weight_in(block, i); weight > 0 && block.kind == SG_BLOCK_SQUARES) {
            row = {{-infinity, infinity}, 1 / weight};
        } else if (weight > 0) {
            row.slopes = {weight * (block.lower != nullptr ? block.lower[i] : block.same_lower),
                          weight * (block.upper != nullptr ? block.upper[i] : block.same_upper)};
        }
    }
    matrix_.append(block);
}

void Model::add_groups(const sg_block& block) {
    for (Index i = 0; i < block.rows; ++i) {
        summands_.rhs[matrix_.rows() + i] = block.rhs != nullptr ? block.rhs[i] : block.same_rhs;
    }
    const auto start = [&](Index g) {
        return block.group_starts != nullptr ? block.group_starts[g] : g * (block.rows / block.groups);
    };
    for (Index g = 0; g < block.groups; ++g) {
        if (start(g + 1) > start(g)) {
            const double weight = block.kind == SG_BLOCK_CONES ? infinity : weight_in(block, g);
            summands_.groups.push_back({matrix_.rows() + start(g), start(g + 1) - start(g), weight});
        }
    }
    matrix_.append(block);
}

/// `first_row` is the block's in the terms, where blocks of groups may come earlier than they do here.
void Model::absorb_single_entries(const sg_block& block, Index first_row) {
    const bool is_wide = block.row_starts == nullptr && block.values != nullptr && block.columns > 1;
    for (Index i = 0; i < block.rows; ++i) {
        FunctionRow found{.row = matrix_.rows() - block.rows + i};
        Index count = 0;
        if (!is_wide) {
            for_each_entry(block, i, [&](Index variable, double value) {
                if (value != 0) {
                    ++count;
                    found.variable = variable;
                    found.coefficient = value;
                }
            });
        }
        if (RowFunction& row = summands_.rows[found.row]; count == 1) {
            found.part = absorb(row, summands_.rhs[found.row], found.variable, found.coefficient);
            row = found.part == Part::none ? row : RowFunction{};
        }
        if (!function_of_row_.empty() && function_of_row_[first_row + i] >= 0) {
            function_rows_[function_of_row_[first_row + i]] = found;
        }
    }
}

Model::Part Model::absorb(const RowFunction& row, double rhs, Index variable, double coefficient) {
    VariableFunction& function = summands_.variables[variable];
    const double position = rhs / coefficient + 0.0;
    if (std::fma(position, coefficient, -rhs) != 0) { // a rounded position would change the problem
        return Part::none;
    }
    if (row.compliance > 0) {
        if (function.curvature > 0) {
            return Part::none;
        }
        function.curvature = coefficient * coefficient / row.compliance;
        function.centre = position;
        return Part::other;
    }
    const Interval slopes{std::min(coefficient * row.slopes.lower, coefficient * row.slopes.upper),
                          std::max(coefficient * row.slopes.lower, coefficient * row.slopes.upper)};
    if (slopes.is_finite() && slopes.lower < slopes.upper && !function.has_kink()) {
        function.kink = position;
        function.slopes = slopes;
        return Part::other;
    }
    const Interval bounds{slopes.lower == -infinity ? std::max(position, function.bounds.lower) : function.bounds.lower,
                          slopes.upper == infinity ? std::min(position, function.bounds.upper) : function.bounds.upper};
    if (slopes.is_finite() || slopes.steepest() > 0 || bounds.lower > bounds.upper) {
        return Part::none;
    }
    function.bounds = bounds;
    return slopes.upper == 0 ? Part::lower_bound : slopes.lower == 0 ? Part::upper_bound : Part::both_bounds;
}

Vector Model::from_user(In x) const {
    Vector z = Vector::Zero(matrix_.columns());
    z.head(dimension_) = x;
    for (Index j = 0; j < z.size(); ++j) {
        z[j] = summands_.variables[j].bounds.nearest(z[j]);
    }
    return centring_.apply(z);
}

Vector Model::multipliers(In z, In y) const {
    Vector multipliers = Vector::Zero(std::ssize(function_rows_));
    if (multipliers.size() == 0) {
        return multipliers;
    }
    // What the rest of a variable's function leaves of its slope is borne by the first bound that it lies on.
    Vector unborne = matrix_.transposed_times(y).values;
    for (Index j = 0; j < z.size(); ++j) {
        VariableFunction unbounded = summands_.variables[j];
        unbounded.bounds = {-infinity, infinity};
        const double wanted = -unborne[j] - unbounded.linear;
        unborne[j] = wanted - unbounded.subdifferential(z[j]).nearest(wanted);
    }
    for (Index k = 0; k < multipliers.size(); ++k) {
        const auto [row, part, j, coefficient] = function_rows_[k];
        if (part == Part::none) {
            multipliers[k] = y[row];
            continue;
        }
        const Interval bounds = summands_.variables[j].bounds;
        const bool is_tight = summands_.rhs[row] / coefficient == (unborne[j] < 0 ? bounds.lower : bounds.upper);
        if (is_tight && part != (unborne[j] < 0 ? Part::upper_bound : Part::lower_bound)) {
            multipliers[k] = std::exchange(unborne[j], 0) / coefficient;
        }
    }
    return multipliers;
}

} // namespace sg::solvers
