#include "helpers/discrete_gradient.hpp"
#include "helpers/target_level.hpp"

#include <algorithm>

namespace {

class WeakSubgradient : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "weak-subgradient",
        .summary = "For nonconvex objectives on a box, from function values alone.",
        .details =
            "x <- P(x - t v) with t = gamma (f(x) - level - c d)/|v|^2, where d is the box's diameter and c = share "
            "(f(x) - level)/d. v_j is c e_j plus the slope of f over a probe of length lambda alpha^j with a random "
            "sign e_j, so an iteration takes n + 1 evaluations. The level lies delta below a record. The path level "
            "halves delta when the steps cover a path longer than R without a fall of delta/2. The dynamic level "
            "multiplies delta by rise when a step beats the record by delta/4, and otherwise by decay. The paper's "
            "schedule makes one such descent. The adaptive schedule makes rounds, which leave in turn from the best "
            "point and from a random one, each pair twice as patient as the last; R and lambda shrink with delta, and "
            "v loses the entries that a bound blocks. Values cannot show stationarity, so the method ends as stalled.",
        .source = "Dinc Yalcin (2022), Weak subgradient method with path based target level algorithm for nonconvex "
                  "optimization, Algorithms 1 and 2. The dynamic level is a reconstruction from the outline after "
                  "equation (8), and the adaptive schedule is our own",
        .needs = SG_TRAIT_BOX | SG_TRAIT_BOUNDED,
    };

    void start(sg::In x) {
        gradient_ = first_order::DiscreteGradient(*this, alpha_);
        random_ = host().random();
        lower_ = problem().lower();
        upper_ = problem().upper();
        diameter_ = problem().set().diameter;
        start_ = x;
        current_ = {x, problem().value(x)};
        first_delta_ = given_delta_ ? *given_delta_ : estimated_delta();
        round_ = fruitless_rounds_ = 0;
        begin_round();
    }

    sg::Iteration iterate() {
        if (diameter_ == 0) {
            return end(SG_CONVERGED, "The box is a single point.");
        }
        if (is_round_over()) {
            if (!adaptive_) {
                return end(SG_STALLED, "The level came within tol of the record, or the box blocks the step.");
            }
            const double best = problem().best_value();
            const bool gained = best_before_round_ - best > problem().tolerance() * std::abs(best);
            fruitless_rounds_ = gained ? 0 : fruitless_rounds_ + 1;
            if (fruitless_rounds_ >= patience_) {
                return end(SG_STALLED, "Several rounds in a row gained less than the tolerance.");
            }
            ++round_;
            current_ = is_refining() ? Visit{problem().best_point(), best} : random_visit();
            begin_round();
        }
        return take_step();
    }

private:
    struct Visit {
        sg::Vector x;
        double value = 0;
    };

    /// The paper's |f(x_0)| says nothing about the possible fall where f is near 0 or has a large offset.
    double estimated_delta() {
        const double size = std::abs(current_.value);
        if (!adaptive_) {
            return size;
        }
        gradient_.measure(current_.x, current_.value, lambda_);
        const double linear_fall = diameter_ * gradient_.slopes().stableNorm();
        return linear_fall > 0 ? std::clamp(size, 1e-3 * linear_fall, linear_fall) : std::max(size, 1.0);
    }

    [[nodiscard]] bool is_refining() const { return round_ % 2 == 1; }
    [[nodiscard]] double pairs_of_rounds() const { return std::ceil(static_cast<double>(round_) / 2); }
    /// What the adaptive schedule measures delta against.
    [[nodiscard]] double magnitude(double value) const { return std::max(std::abs(value), 1e-4 * first_delta_); }

    void begin_round() {
        constexpr double first_round_length = 20'000;
        constexpr double least_halvings = 10; // that a round has time for
        const double effort = std::exp2(pairs_of_rounds());
        steps_left_ = adaptive_ ? effort * first_round_length : sg::infinity;
        const first_order::TargetLevel::Rules rules{.by_path = by_path_,
                                                    .path_limit =
                                                        effort * path_limit_.value_or(adaptive_ ? 3 * diameter_ : 100),
                                                    .most_steps = steps_left_ / least_halvings,
                                                    .path_follows_delta = adaptive_,
                                                    .rise = rise_,
                                                    .decay = std::pow(decay_, 1 / effort),
                                                    .least_delta = adaptive_ ? 0 : tol_};
        const double delta = is_refining() ? std::min(first_delta_, magnitude(current_.value) / 10) : first_delta_;
        level_ = first_order::TargetLevel(rules, current_.value, delta);
        precision_ = std::max(tol_ * std::pow(0.1, pairs_of_rounds() + 1), problem().tolerance());
        spacing_ = lambda_;
        best_of_round_ = current_;
        best_before_round_ = problem().best_value();
        ++rounds_;
    }

    [[nodiscard]] bool is_round_over() const {
        return steps_left_ <= 0 || level_.delta() < (adaptive_ ? precision_ * magnitude(level_.record()) : tol_);
    }

    /// On the way from the start to a uniform point of the box, and more often near the start, which is the user's
    /// guess. Where the objective is undefined there, the best point.
    Visit random_visit() {
        const double reach = std::pow(random_.uniform(), 3);
        sg::Vector x = start_;
        for (sg::Index j = 0; j < x.size(); ++j) {
            x[j] = std::clamp(std::lerp(x[j], random_.uniform(lower_[j], upper_[j]), reach), lower_[j], upper_[j]);
        }
        const double value = problem().value(x);
        return value < sg::infinity ? Visit{x, value} : Visit{problem().best_point(), problem().best_value()};
    }

    sg::Iteration take_step() {
        constexpr double probe_in_steps = 5; // probes that straddle a kink see along the valley
        const double gap = current_.value - level_.level();
        find_weak_subgradient(share_ * gap / diameter_);
        const double norm = weak_.stableNorm();
        const double wanted = gamma_.value_or(adaptive_ ? 1.5 : 1) * (1 - share_) * gap / norm / norm;
        if (!(wanted > 0 && std::isfinite(wanted))) {
            steps_left_ = 0;
            return {current_.x.data(), current_.value, 0, norm};
        }
        --steps_left_;
        const double step = move(wanted);
        if (current_.value < best_of_round_.value) {
            best_of_round_ = current_;
        }
        const bool oscillates = level_.update(wanted * norm, current_.value);
        if (adaptive_) {
            spacing_ = std::min(lambda_, probe_in_steps * level_.delta() / norm);
            if (oscillates) {
                current_ = best_of_round_;
            }
        }
        delta_column_ = level_.delta();
        return {current_.x.data(), current_.value, step, norm};
    }

    void find_weak_subgradient(double c) {
        gradient_.measure(current_.x, current_.value, spacing_);
        weak_ = gradient_.slopes() + c * gradient_.signs();
        if (adaptive_) {
            const auto bound_ahead = (weak_.array() > 0).select(lower_.array(), upper_.array());
            weak_ = (current_.x.array() == bound_ahead).select(0, weak_);
        }
    }

    /// Gives the step taken, which is shorter where the objective is undefined, and 0 where that does not help.
    double move(double step) {
        constexpr int attempts = 20;
        for (int attempt = 0; attempt < attempts; ++attempt) {
            trial_.x = (current_.x - step * weak_).cwiseMax(lower_).cwiseMin(upper_);
            trial_.value = problem().value(trial_.x);
            if (trial_.value < sg::infinity) {
                std::swap(current_, trial_);
                return step;
            }
            ++backoffs_;
            step /= 4;
        }
        return 0;
    }

    [[nodiscard]] sg::Iteration end(sg_outcome outcome, const char* reason) const {
        return {current_.x.data(), current_.value, 0, sg::undefined, outcome, reason};
    }

    bool by_path_ = choice("level", "path", "path|dynamic", "How delta changes.") == "path";
    bool adaptive_ = choice("schedule", "adaptive", "adaptive|paper", "Rounds, or the paper's one descent.") != "paper";
    std::optional<double> gamma_ =
        optional_real("gamma", "(0, 2)", "The step factor: by default 1.5, or 1 on the paper's schedule.");
    double share_ = real("share", 0.5, "[0, 1)", "The scalar part c, as a share of the largest that leaves a step.");
    double lambda_ = real("lambda", 0.001, "(0, inf)", "The length of the probes.");
    double alpha_ = real("alpha", 1, "(0, 1]", "The ratio of each probe's length to that of the one before.");
    std::optional<double> given_delta_ =
        optional_real("delta", "(0, inf)",
                      "The first delta. By default |f(x_0)|, which the adaptive schedule keeps between 0.001 and 1 "
                      "times d times the slope at the start.");
    std::optional<double> path_limit_ =
        optional_real("path", "(0, inf)", "R of the path level. By default 3 d, or 100 on the paper's schedule.");
    double tol_ = real("tol", 0.001, "(0, inf)",
                       "On the paper's schedule, the delta at which the path level ends and the dynamic one rests. An "
                       "adaptive round ends at tol |f|/10, and each later pair at a tenth of that, down to the run's "
                       "tolerance.");
    double rise_ = real("rise", 1.5, "[1, inf)", "What a good step multiplies the dynamic level's delta by.");
    double decay_ = real("decay", 0.9, "(0, 1)", "What any other step multiplies it by.");
    std::int64_t patience_ = integer("patience", 10, "[1, inf)", "How many rounds in a row without gain end the run.");
    double& rounds_ = counter("rounds");
    double& backoffs_ = counter("backoffs");
    double& delta_column_ = column("delta");

    first_order::DiscreteGradient gradient_;
    sg::Random random_;
    sg::Vector start_;
    sg::Vector lower_;
    sg::Vector upper_;
    double diameter_ = 0;
    double first_delta_ = 0;

    Visit current_;
    Visit trial_;
    sg::Vector weak_;
    double spacing_ = 0;

    std::int64_t round_ = 0;
    std::int64_t fruitless_rounds_ = 0;
    first_order::TargetLevel level_;
    Visit best_of_round_;
    double best_before_round_ = 0;
    double steps_left_ = 0;
    double precision_ = 0;
};

} // namespace

SG_COMPONENT(WeakSubgradient)
