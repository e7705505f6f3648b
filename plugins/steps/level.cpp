#include "common/level/path_level.hpp"
#include "inexactness.hpp"
#include "minorant.hpp"
#include "sources.hpp"

#include <subgrad/subgrad.hpp>

namespace {

class Level : public sg::Step {
public:
    using Step::Step;
    static constexpr sg::About about{
        .name = "level",
        .summary = "Steps towards a target level that adapts, for an unknown optimum.",
        .details =
            "Rule 3: t = beta (f(x) - level) / |g|^2, and g may be an epsilon-subgradient with epsilon <= mu beta "
            "(f(x) - level). The bound on beta is 2 / (2 mu + theta), with theta = (1 + 2 gamma1) / (1 - 2 gamma3) "
            "from the projection. The level is delta below the best value, and is set anew when a value has come "
            "halfway to it. When the steps cover more than `path` without that, or one fails to move the point, delta "
            "is halved and the search returns to the best point. The run has stalled once delta is within the "
            "tolerance, relative to the best value. For a convex objective on a bounded set, tangent planes give a "
            "bound at the start and whenever delta is halved, which can prove a value optimal; a halving also tries "
            "the point where the best bound is attained. The counters are "
            "levels, delta and bound_lmo_calls.",
        .source = sources::inexact_projections,
    };

    void setup() {
        beta_ = inexactness_.beta(given_beta_, 2);
        proves_ = proves_ && problem().has(SG_TRAIT_CONVEX | SG_TRAIT_LMO);
    }

    sg::StepPlan plan(const sg::StepState& state) {
        if (state.iteration() == 1) { // the first level may depend on the first subgradient, which is therefore exact
            return {};
        }
        review_move(state);
        const Change change = level_.update(state.value(), state.best_value());
        levels_ += change != Change::none ? 1 : 0;
        has_halved_ = change == Change::oscillation;
        if (has_halved_ && proves_) {
            minimise_planes();
            planes_.try_minimiser(problem());
            planes_.report_bound(problem());
        }
        const double value = has_halved_ ? state.best_value() : state.value();
        return {.epsilon = inexactness_.allow(beta_ * (value - level_.level())), .return_to_best = has_halved_};
    }

    sg::StepChoice choose(const sg::StepState& state) {
        if (state.iteration() == 1) {
            begin(state);
        }
        delta_ = delta_column_ = level_.delta();
        if (level_.delta() <= stop_ * (1 + std::abs(state.best_value()))) {
            return {SG_STALLED, "Delta has fallen to the share of the best value that stop= asks for."};
        }
        if (has_halved_ &&
            level_.delta() <= std::max(problem().tolerance() * std::abs(state.best_value()), rounding_)) {
            return {SG_STALLED, "The target level has come within the tolerance of the best value."};
        }
        const double length = beta_ * (state.value() - level_.level()) / state.subgradient_norm();
        const double step = length / state.subgradient_norm();
        level_.travel(length);
        origin_ = state.x();
        if (proves_) {
            planes_.add(state, step);
        }
        return step;
    }

private:
    using Change = common::PathLevel::Change;

    void begin(const sg::StepState& state) {
        const double delta = first_delta_.value_or(state.subgradient_norm() / 2);
        level_ = {state.value(), delta, path_.value_or(0)};
        rounding_ = std::numeric_limits<double>::epsilon() * delta;
        if (proves_) {
            planes_.add_from_inside(problem(), state);
            minimise_planes();
            planes_.report_bound(problem());
        }
    }

    void review_move(const sg::StepState& state) {
        if (state.x() == origin_) {
            level_.travel(sg::infinity); // the same step would be repeated until the path is used up
        } else if (!path_) {
            path_ = sg::Vector(state.x() - origin_).stableNorm();
            level_.set_path_limit(*path_);
        }
    }

    void minimise_planes() {
        ++bound_lmo_calls_;
        planes_.minimise(problem());
    }

    std::optional<double> first_delta_ =
        optional_real("delta", "(0, inf)", "The first distance to the level; by default half the first |g|.");
    std::optional<double> path_ =
        optional_real("path", "(0, inf)", "The path R that halves delta; by default the length of the first move.");
    std::optional<double> given_beta_ =
        optional_real("beta", "(0, 2)", "The multiple of the step to the level; by default 1e-6 below its bound.");
    steps::Inexactness inexactness_{*this};
    double stop_ = real("stop", 0, "[0, inf)", "Ends the run at delta <= stop (1 + |best value|); the paper has 1e-3.");
    bool proves_ = boolean("bound", true, "Proves bounds where the problem allows it.");
    double& levels_ = counter("levels");
    double& delta_ = counter("delta");
    double& bound_lmo_calls_ = counter("bound_lmo_calls");
    double& delta_column_ = column("delta");

    double beta_ = 0;
    double rounding_ = 0;
    common::PathLevel level_;
    bool has_halved_ = false;
    sg::Vector origin_; ///< of the last step
    steps::Minorant planes_;
};

} // namespace

SG_COMPONENT(Level)
