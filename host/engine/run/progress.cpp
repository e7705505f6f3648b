#include "run/progress.hpp"

#include <cmath>

namespace engine {
namespace {

// For a run for which the user set no limit.
constexpr std::int64_t default_max_iterations = 1'000'000;

} // namespace

void Progress::set_rules(const Rules& rules) {
    constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();
    has_limit_ = rules.max_iterations || rules.max_evaluations || rules.time_limit;
    max_iterations_ = rules.max_iterations.value_or(has_limit_ ? unlimited : default_max_iterations);
    max_evaluations_ = rules.max_evaluations.value_or(unlimited);
    target_ = rules.target;
    tolerance_ = rules.tolerance;
}

void Progress::end(Ending ending) {
    const std::lock_guard lock(context_.result_mutex);
    const auto is_failure = [](sg_outcome outcome) { return outcome == SG_RUN_FAILED || outcome == SG_INPUT_ERROR; };
    if (!is_over() || (is_failure(ending.outcome) && !is_failure(ending_.outcome))) {
        ending_ = std::move(ending);
        is_over_ = true;
    }
}

void Progress::end_by(const Failure& failure) {
    if (failure.status() != SG_STOP) {
        // Once there is progress to lose, the best point must be given, which an input error does not do.
        const bool is_input_error = failure.status() == SG_INVALID && iterations_ == 0 && evaluations_ <= 1;
        end({is_input_error ? SG_INPUT_ERROR : SG_RUN_FAILED, failure.what()});
    } else if (may_go_on()) {
        end({SG_INTERRUPTED, failure.what()});
    }
}

Ending Progress::reopen() {
    const std::lock_guard lock(context_.result_mutex);
    is_over_ = false;
    effort_at_gain_ = effort_;
    return std::exchange(ending_, {});
}

void Progress::end_if_told_to() {
    if (context_.is_interrupted()) {
        end({SG_INTERRUPTED, "The run was interrupted."});
    } else if (context_.is_out_of_time()) {
        end({SG_TIME_LIMIT, fmt::format("The time limit of {} s was reached.", context_.time_limit.load())});
    }
}

void Progress::end_iterations() {
    if (iterations_ >= max_iterations_) {
        end({SG_ITERATION_LIMIT,
             fmt::format("The {}limit of {} iterations was reached.", has_limit_ ? "" : "default ", max_iterations_)});
    } else {
        end({SG_STALLED, fmt::format("The method made {} iterations without an evaluation.", most_idle_iterations)});
    }
}

void Progress::end_evaluations() {
    if (evaluations_ >= max_evaluations_) {
        end({SG_EVALUATION_LIMIT, fmt::format("The limit of {} evaluations was reached.", max_evaluations_)});
    } else {
        end({SG_STALLED, "The best value gained less than the tolerance in the second half of the run."});
    }
}

void Progress::count_iteration() {
    ++iterations_;
    idle_iterations_ = evaluated_in_this_iteration() ? 0 : idle_iterations_ + 1;
    evaluations_at_iteration_ = evaluations_;
}

void Progress::approach(const double* x, std::int64_t n, double value, const char* finder) {
    const std::lock_guard lock(context_.result_mutex);
    first_value_ = best_point_.empty() ? value : first_value_;
    best_point_.assign(x, x + n);
    infeasible_value_ = value;
    finder_ = finder;
    effort_at_gain_ = effort_;
}

void Progress::improve(const double* x, std::int64_t n, double value, const char* finder, bool uses_tolerance) {
    if (best_point_.empty()) {
        first_value_ = value;
    }
    if (std::isfinite(value)) {
        const std::lock_guard lock(context_.result_mutex);
        best_point_.assign(x, x + n);
        best_value_ = value;
        uses_tolerance_ = uses_tolerance;
        finder_ = finder;
    }
    if (value_at_gain_ - value > tolerance_ * std::abs(value)) {
        value_at_gain_ = value;
        effort_at_gain_ = effort_;
    }
    if (target_ && best_value_ <= *target_) {
        end({SG_TARGET, "The target value was reached."});
    } else if (std::isinf(value)) {
        end({SG_UNBOUNDED, "The objective was infinitely good at a feasible point."});
    }
    for (Bound* bound : {&proven_, &assumed_}) {
        if (bound->value > -sg::infinity) {
            examine_gap(*bound);
        }
    }
}

void Progress::raise_bound(const Bound& bound) {
    Bound& held = bound.assumption.empty() ? proven_ : assumed_;
    if (std::isfinite(bound.value) && bound.value > held.value) {
        const std::lock_guard lock(context_.result_mutex);
        held = bound;
        held.rounding = std::isfinite(bound.rounding) ? bound.rounding : 0;
        examine_gap(held);
    }
}

double Progress::estimated_gap() const {
    const double estimate = std::fmax(ending_.estimated_bound, assumed_.value);
    return estimate > -sg::infinity && has_feasible_point()
               ? std::max(best_value_ - std::max(estimate, proven_.value), 0.0)
               : sg::undefined;
}

void Progress::examine_gap(Bound& bound) {
    // Terms that cancel inside an objective leave rounding that no bound can see. An overlap of up to this share of the
    // value counts as that. Up to this share of the first value it still may be, so the bound is only dropped.
    constexpr double hidden_rounding = 1e-9;
    // Beyond this share of 1 + |value|, what is put down to rounding could be a gap that a better point would close.
    constexpr double most_excused = 1e-7;
    // A point that meets the constraints only within their tolerance can gain about this share by that.
    constexpr double violation_gain = 1e-6;
    const double gap = best_value_ - bound.value;
    const double scale = std::abs(best_value_);
    const double excused =
        bound.is_rounding_capped ? std::min(bound.rounding, most_excused * (1 + scale)) : bound.rounding;
    const bool is_proven = bound.assumption.empty();
    if (!has_feasible_point()) {
        return;
    }
    if (-gap > std::max(excused, uses_tolerance_ ? violation_gain * (1 + scale) : hidden_rounding * scale)) {
        bound.value = -sg::infinity;
        if (!is_proven) {
            context_.note(fmt::format("A feasible point beats a bound that would hold if {}.", bound.assumption));
        } else if (!uses_tolerance_ && -gap > std::max(bound.rounding, hidden_rounding * std::abs(first_value_))) {
            end({SG_RUN_FAILED,
                 fmt::format("the bound from {} is wrong: a feasible point beats it by {:g}. Is the objective "
                             "convex as it claims, and are its subgradients right?",
                             bound.prover, -gap)});
        }
    } else if (gap <= std::max(excused, std::max(tolerance_, last_digits) * scale)) {
        // A closed gap says more than the reason why the work stopped.
        const sg_outcome so_far = ending_.outcome;
        if (so_far == SG_CONVERGED || (so_far >= SG_STALLED && so_far <= SG_TIME_LIMIT)) {
            reopen();
        }
        end(is_proven
                ? Ending{SG_OPTIMAL,
                         fmt::format("A bound from {} proves that the value is optimal within the tolerance.",
                                     bound.prover)}
                : Ending{SG_CONVERGED,
                         fmt::format("A bound from {} shows that the value is optimal if {}, which is not proven.",
                                     bound.prover, bound.assumption)});
    }
}

} // namespace engine
