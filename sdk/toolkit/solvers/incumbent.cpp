#include "incumbent.hpp"

namespace sg::solvers {
namespace {

/// However large the rounding is, it excuses no gap beyond the first share of the value. A value that is itself only
/// rounding has no such share, and must be within the second of the terms at the origin.
constexpr double most_excused_of_value = 1e-6;
constexpr double most_excused_of_terms = 1e-12;
/// Values that differ by less than this share are roundings of one number.
constexpr double tie_share = 2 * epsilon;

double size_at_origin(const Summands& summands) {
    double size = std::abs(summands.constant);
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        size += std::abs(summands.rows[i].value(-summands.rhs[i]));
    }
    for (const Group& group : summands.groups) {
        size += finite_part(group.weight) * summands.rhs.segment(group.first, group.size).norm();
    }
    for (const VariableFunction& function : summands.variables) {
        size += std::abs(function.nonlinear_part(0));
    }
    return size;
}

} // namespace

Incumbent::Incumbent(const Model& model, Client client, In x, double value)
    : model_(model), client_(std::move(client)), z_(model.from_user(x)), value_(value),
      value_size_(std::max(size_at_origin(model.summands()), std::abs(finite_part(value)))) {
    if (model.hides_direction()) {
        client_.host.note(
            "A column of long numbers, such as time stamps, differs from a mix of other columns only in its "
            "last digits. That direction may be missed, so nothing is proven; subtract the offset first.");
    }
    // Slopes of 0 prove that a sum of losses is not negative.
    const Vector zeros = Vector::Zero(model.matrix().rows());
    if (std::ranges::all_of(model.summands().rows, [](const RowFunction& row) { return row.slopes.nearest(0) == 0; })) {
        offer_slopes(z_, zeros, zeros);
    }
}

bool Incumbent::offer_point(In z) {
    const Vector x = model_.to_user(z);
    const double value = x.allFinite() ? client_.value(x) : infinity;
    // A later point wins a tie, since one huge summand can hide the differences in all others.
    if (!(value <= value_ + tie_share * std::abs(value_) && std::isfinite(value))) {
        return false;
    }
    z_ = z;
    value_ = value;
    analysis_.reset();
    return true;
}

void Incumbent::offer_slopes(In z, In residuals, Vector y) {
    if (DualBound bound = bound_from(model_, z, residuals, std::move(y)); bound.value > bound_.value) {
        bound_ = std::move(bound);
        analysis_.reset();
    }
}

Vector Incumbent::multipliers() const {
    return bound_.value > -infinity ? model_.multipliers(z_, bound_.slopes) : Vector();
}

const GapAnalysis& Incumbent::analysis() {
    if (!analysis_) {
        analysis_ = analyse_gap(model_, z_, bound_.slopes);
    }
    return *analysis_;
}

bool Incumbent::is_within_tolerance() const {
    return std::isfinite(value_) && gap() <= client_.tolerance * std::abs(value_);
}

bool Incumbent::is_closed() {
    if (is_within_tolerance()) {
        return true;
    }
    const double size = std::abs(value_);
    const bool is_small = gap() <= most_excused_of_value * size;
    if (!std::isfinite(gap()) || !(is_small || std::max(gap(), size) <= most_excused_of_terms * value_size_)) {
        return false;
    }
    const double tolerated = client_.tolerance * size;
    const double rounding = analysis().noise + 2 * bound_.error;
    return analysis().unexplained <= tolerated && gap() <= tolerated + rounding && (is_small || size <= rounding);
}

Claim Incumbent::claim() {
    if (bound_.value == -infinity) {
        return {};
    }
    if (is_within_tolerance() && gap() >= 0) {
        return {bound_.value, 0};
    }
    // The objective's own rounding may put a value below the true least one, but not by more than the noise.
    if (gap() < 0) {
        return {-gap() <= analysis().noise ? value_ : bound_.value, 0};
    }
    if (is_closed()) {
        return {bound_.value, gap()};
    }
    // Other points will be evaluated. Slopes of 0 rest on no residual, and so on no rounding of one.
    return {bound_.value - (bound_.slopes.isZero(0) ? 0 : analysis().noise), 0};
}

void Incumbent::note_flat_directions(Index count) {
    if (count > 0 && !std::exchange(has_noted_, true)) {
        client_.host.note(
            "The solution is not unique: the columns of the free variables are collinear, or nearly so, in ", count,
            count == 1 ? " direction." : " directions.");
    }
}

void Incumbent::spend(double work) {
    work_ += work;
    client_.host.check_stop();
    client_.count_iteration();
}

} // namespace sg::solvers
