#include "interior_point.hpp"

namespace sg::solvers {
namespace {

/// The share of the way to the boundary that a step takes.
constexpr double boundary_share = 0.995;
/// The gap must halve within so many iterations.
constexpr int most_idle_iterations = 30;
/// Iterates diverge, as on a problem with no solution, once the gap has grown by this factor.
constexpr double divergent_growth = 1e15;
/// The gap is relative to the value, unless that is this many times above or below the total of the first summands.
/// So a huge summand or constant hides no error in the others, and a value of 0 can be reached.
constexpr double value_range = 1e3;
/// From this error on, the normal equations are so ill-conditioned that a step is refined.
constexpr double refined_error = 1e-5;
/// Once the imbalance has fallen this much further than mu, it falls only in step with mu.
constexpr double lead = 1e-2;
/// A demand's barrier pushes the point along any ray of solutions, until rounding spoils its value. So each step is
/// held back as by a barrier at this multiple of the distance over which a variable changes the value by its size.
constexpr double step_limit = 10;
/// A pivot that keeps less than this share holds only the rounding of a long sum.
constexpr double dependent_pivot = 1e-11;
/// The work of an iteration beside its factorisation, in passes over the matrix and over the rows' vectors.
constexpr double matrix_passes = 6;
constexpr double vector_passes = 40;

} // namespace

InteriorPoint::InteriorPoint(Host host, const Programme& programme, In start, double boost, double most_work)
    : programme_(programme), system_(host, programme, most_work), z_(start),
      scales_(programme, start, programme.residuals(start)), linear_(start.size()), curvature_(start.size()),
      centre_(start.size()) {
    const Summands& summands = programme.summands;
    std::vector<RowFunction> functions;
    std::vector<double> positions;
    for (Index j = 0; j < z_.size(); ++j) {
        const auto [linear, curvature, centre, kink, slopes, bounds] = summands.variables[j];
        linear_[j] = linear;
        curvature_[j] = curvature;
        centre_[j] = centre;
        const auto add = [&](bool exists, double position, Interval interval) {
            if (exists) {
                single_variables_.push_back(j);
                positions.push_back(position);
                functions.push_back({interval});
            }
        };
        add(slopes.lower < slopes.upper, kink, slopes);
        add(bounds.lower > -infinity, bounds.lower, {-infinity, bounds.lower == bounds.upper ? infinity : 0});
        add(bounds.upper < infinity && bounds.upper > bounds.lower, bounds.upper, {0, infinity});
    }
    single_positions_ = ConstMap(positions.data(), singles());
    functions.insert(functions.end(), summands.rows.begin(), summands.rows.end());
    has_one_length_ = (curvature_.array() > 0).any() || !summands.groups.empty() ||
                      std::ranges::any_of(functions, [](const RowFunction& row) { return row.compliance > 0; });
    const auto is_one_sided = [](const RowFunction& row) {
        return std::isinf(row.slopes.lower) != std::isinf(row.slopes.upper);
    };
    has_step_limit_ = boost == 1 && std::ranges::any_of(functions, is_one_sided);

    diagonal_ = pull_ = Vector::Zero(singles() + rows());
    change_ = {pull_, pull_};
    state_ = {residuals(z_), pull_};
    Vector slope_scales(singles() + rows());
    slope_scales << scales_.variable_slopes(single_variables_), scales_.row_slopes;
    const double mu = boost * scales_.summand;
    kinks_ = Kinks(std::move(functions), slope_scales, mu, state_);
    cones_ = Cones(summands.groups, scales_.row_slopes, mu, state_.r.tail(rows()), state_.y.tail(rows()));
    stiffness_.radial = stiffness_.axial = Vector::Zero(summands.groups.empty() ? 0 : rows());
    stiffness_.weights.resize(system_.rank_one_terms());
    first_complementarity_ = complementarity();
    value_scale_ = scales_.total;
}

double InteriorPoint::work() const {
    return system_.work() + matrix_passes * static_cast<double>(programme_.matrix.entries()) +
           vector_passes * static_cast<double>(singles() + rows() + z_.size());
}

Vector InteriorPoint::residuals(In z) const {
    Vector r(singles() + rows());
    r << z(single_variables_) - single_positions_, programme_.residuals(z);
    return r;
}

/// The gradient of the Lagrangian.
void InteriorPoint::find_imbalance(In z, In y, Vector& imbalance) const {
    imbalance = linear_ + curvature_.cwiseProduct(z - centre_);
    programme_.matrix.add_transposed(y.tail(rows()), imbalance);
    for (Index k = 0; k < singles(); ++k) {
        imbalance[single_variables_[k]] += y[k];
    }
}

void InteriorPoint::factorise() {
    const double pairs = std::max(kinks_.pairs() + cones_.pairs(), 1.0);
    kinks_.linearise(state_, std::max(complementarity(), std::min(value_scale_, scales_.total)) / pairs, diagonal_);
    cones_.linearise(diagonal_.tail(rows()), stiffness_);
    stiffness_.diagonal = diagonal_.tail(rows());
    force_ = curvature_;
    for (Index k = 0; k < singles(); ++k) {
        force_[single_variables_[k]] += diagonal_[k];
    }
    if (has_step_limit_) {
        const double range = step_limit * std::max(scales_.total, complementarity());
        force_ += complementarity() / pairs * (scales_.variable_slopes / range).cwiseAbs2();
    }
    system_.factorise(force_, stiffness_);
}

void InteriorPoint::solve(In imbalance, In pull, bool refines, Vector& dz, RowState& change) {
    force_ = -imbalance;
    for (Index k = 0; k < singles(); ++k) {
        force_[single_variables_[k]] -= diagonal_[k] * pull[k];
    }
    system_.solve(force_, pull.tail(rows()), refines, dz, change.y.tail(rows()), change.r.tail(rows()));
    for (Index k = 0; k < singles(); ++k) {
        change.r[k] = dz[single_variables_[k]];
        change.y[k] = diagonal_[k] * (change.r[k] + pull[k]);
    }
}

/// Gives the lengths at which the step meets the boundary.
StepLengths InteriorPoint::find_step(double target, double second_order) {
    kinks_.aim(state_, change_, target, second_order, pull_);
    cones_.aim(state_.r.tail(rows()), target, second_order, pull_.tail(rows()));
    solve(imbalance_, pull_, second_order > 0 && error_ < refined_error, dz_, change_);
    const StepLengths longest = kinks_.follow(change_).at_most(
        cones_.follow(state_.r.tail(rows()), change_.r.tail(rows()), change_.y.tail(rows())));
    return has_one_length_ ? StepLengths{longest.shorter(), longest.shorter()} : longest;
}

bool InteriorPoint::advance() {
    if (!(gap_ > 0) || idle_iterations_ >= most_idle_iterations) {
        return false;
    }
    factorise();
    if (error_ == infinity && !programme_.matrix.is_dense) { // later the stiffness of the rows is too uneven to tell
        dependent_columns_ = (system_.pivot_shares().array() < dependent_pivot).count();
    }
    find_imbalance(z_, state_.y, imbalance_);
    StepLengths longest = find_step(0, 0);
    double removed_share = 1;
    if (const double pairs = kinks_.pairs() + cones_.pairs(); pairs > 0) {
        const StepLengths reach = longest.at_most({});
        const double before = complementarity();
        const double after = kinks_.complementarity_after(change_, reach) + cones_.complementarity_after(reach);
        const double centring = std::pow(std::clamp(after / before, 0.0, 1.0), 3);
        // An imbalance that fell faster than mu would drive the point along any ray of solutions.
        removed_share = infeasibility_.dual * first_complementarity_ < lead * before ? 1 - centring : 1;
        imbalance_ *= removed_share;
        longest = find_step(centring * before / pairs, reach.shorter());
    }
    if (!std::isfinite(dz_.sum() + change_.y.sum()) || !(longest.shorter() > 0)) {
        gap_ = undefined;
        return false;
    }
    lengths_ = StepLengths{boundary_share * longest.primal, boundary_share * longest.dual}.at_most({});
    // Residuals are updated and not computed anew, since their rounding would be a force that never fades.
    z_ += lengths_.primal * dz_;
    state_.r += lengths_.primal * change_.r;
    state_.y += lengths_.dual * change_.y;
    kinks_.move(change_, lengths_);
    cones_.move(lengths_);
    limits_ = kinks_.limiting_slopes(change_, lengths_);
    infeasibility_.primal *= 1 - lengths_.primal;
    infeasibility_.dual *= 1 - removed_share * lengths_.dual;
    measure();
    return true;
}

void InteriorPoint::measure() {
    gap_ = std::max(complementarity(), first_complementarity_ * std::max(infeasibility_.primal, infeasibility_.dual));
    const double value = programme_.summands.constant + linear_.dot(z_) + kinks_.value(state_.r) + cones_.value() +
                         (curvature_.array() * (z_ - centre_).array().square()).sum() / 2;
    value_scale_ = std::clamp(std::abs(value), scales_.total / value_range, scales_.total * value_range);
    error_ = gap_ / value_scale_;
    idle_iterations_ = gap_ < gap_to_beat_ ? 0 : idle_iterations_ + 1;
    gap_to_beat_ = idle_iterations_ == 0 ? gap_ / 2 : gap_to_beat_;
    if (gap_ > divergent_growth * first_complementarity_) {
        gap_ = undefined;
    }
}

} // namespace sg::solvers
