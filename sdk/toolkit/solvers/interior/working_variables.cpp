#include "working_variables.hpp"

#include <cfloat>
#include <numeric>

namespace sg::solvers {
namespace {

/// With fewer variables at rest, one solve with all is faster than several with some.
constexpr Index least_resting = 400;
/// The first set has this many variables, or one for so many rows.
constexpr double least_first_count = 100;
constexpr double rows_per_first_variable = 40;
/// A set has this multiple of the variables that moved. It always grows, so that the choices cannot cycle.
constexpr double room_for_movers = 1.6;
constexpr double least_set_growth = 1.15;

} // namespace

WorkingVariables::WorkingVariables(const Model& model, In start) : model_(model) {
    const Summands& summands = model.summands();
    Index resting = 0;
    Index on_kinks = 0;
    for (Index j = 0; j < start.size(); ++j) {
        resting += summands.variables[j].rests_at(start[j]) ? 1 : 0;
        on_kinks += summands.variables[j].has_kink() && summands.variables[j].kink == start[j] ? 1 : 0;
    }
    // A kink is there to hold most variables. A bound is only sure to where the rows are fewer.
    const Index rows = std::ssize(select_all(model).rows) + model.matrix().rows() - std::ssize(summands.rows);
    if (resting < least_resting || 2 * resting < start.size() || (on_kinks < least_resting && resting < 2 * rows)) {
        free_all();
        return;
    }
    const Vector r = model.residuals(start);
    Vector y = r;
    lengths_.setZero(start.size());
    for (Index i = 0; i < r.size(); ++i) {
        const RowFunction row =
            i < std::ssize(summands.rows) ? summands.rows[i] : RowFunction{{-infinity, infinity}, 1};
        y[i] = row.slope(r[i]);
        if (row.slopes.lower < row.slopes.upper) {
            model.matrix().for_each_entry(i, [&](Index j, double value) { lengths_[j] += value * value; });
        }
    }
    lengths_ = (lengths_.array() > 0).select(lengths_.cwiseSqrt(), std::numeric_limits<double>::min());
    summands.project_slopes(y);
    count_ = std::max(least_first_count, static_cast<double>(rows) / rows_per_first_variable);
    choose(scores({start, y}));
}

void WorkingVariables::free_all() {
    variables_.resize(model_.matrix().columns());
    std::iota(variables_.begin(), variables_.end(), 0);
}

Vector WorkingVariables::scores(const PrimalDual& at) const {
    const Vector pulls = model_.matrix().transposed_times(at.y).values;
    return Vector::NullaryExpr(pulls.size(), [&](Index j) {
        const VariableFunction& function = model_.summands().variables[j];
        const Interval borne = function.subdifferential(at.z[j]);
        const double wanted = -function.linear - pulls[j];
        const double score = std::max(borne.lower - wanted, wanted - borne.upper) / lengths_[j];
        return function.rests_at(at.z[j]) && !std::isnan(score) ? std::min(score, DBL_MAX) : infinity;
    });
}

void WorkingVariables::choose(In scores) {
    const auto movers = static_cast<double>((scores.array() == infinity).count());
    count_ = std::max(least_set_growth * count_, room_for_movers * movers);
    free_all();
    if (const auto count = static_cast<Index>(count_); 2 * count < scores.size()) {
        const auto is_before = [&](Index a, Index b) {
            return scores[a] > scores[b] || (scores[a] == scores[b] && a < b);
        };
        std::ranges::nth_element(variables_, variables_.begin() + count, is_before);
        variables_.resize(count);
        std::ranges::sort(variables_);
    }
}

bool WorkingVariables::update(const PrimalDual& at) {
    if (is_complete()) {
        return false;
    }
    const Vector all = scores(at);
    Vector of_held = all;
    of_held(variables_).setZero();
    if (!(of_held.maxCoeff() > 0)) {
        return false;
    }
    choose(all);
    return true;
}

} // namespace sg::solvers
