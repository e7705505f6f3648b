#include "run/evaluator.hpp"

namespace engine {

const sg_evaluation& Evaluator::evaluate_start(const std::vector<double>& x, const char* finder,
                                               const std::string& remedy) {
    const bool has_subgradient = (objective_.traits() & SG_TRAIT_SUBGRADIENTS) != 0;
    start_subgradient_.resize(has_subgradient ? x.size() : 0);
    progress_.count_visit(1, true);
    progress_.begin_iterations();
    if (constraints_.list().count > 0 && !constraints_.visit(x.data(), false)) {
        refuse("a constraint is undefined at the start ({}); {}", constraints_.why_undefined(), remedy);
    }
    start_ = objective_.evaluate(x.data(), 0, has_subgradient ? start_subgradient_.data() : nullptr);
    if (std::isnan(start_.value)) {
        fail("the objective is undefined at the start ({}); {}", objective_.why_undefined(), remedy);
    }
    if (std::isinf(start_.value)) {
        fail("{} is infinite at the start; {}", objective_.instance().label(), remedy);
    }
    last_point_ = x;
    known_ = Known::start;
    consider(x.data(), start_, finder, progress_.best_value());
    return start_;
}

sg_status Evaluator::evaluate(const double* x, double epsilon, double* subgradient, sg_evaluation& evaluation,
                              const char* finder) {
    if (progress_.is_over()) [[unlikely]] {
        progress_.count_refusal();
        return SG_STOP;
    }
    const bool is_revisit = known_ != Known::nothing && std::equal(last_point_.begin(), last_point_.end(), x);
    const bool is_start = is_revisit && known_ == Known::start;
    if (!is_start) {
        const bool completes_pair = is_revisit && subgradient != nullptr;
        if (!(completes_pair ? progress_.may_go_on() : progress_.may_evaluate())) {
            return SG_STOP;
        }
        const double effort = subgradient != nullptr ? 1 : 1 / static_cast<double>(objective_.n() + 1);
        progress_.count_visit(effort, !completes_pair);
    }
    const sg_evaluation result = is_start ? recall_start(subgradient) : objective_.evaluate(x, epsilon, subgradient);
    if (!is_start) {
        consider(x, result, finder, progress_.best_value());
    }
    known_ = subgradient == nullptr ? Known::value : Known::nothing;
    last_ = result;
    last_finder_ = finder;
    if (known_ == Known::value && !is_revisit) {
        std::copy_n(x, last_point_.size(), last_point_.begin());
    }
    evaluation.value = result.value;
    evaluation.subgradient_norm = subgradient != nullptr ? result.subgradient_norm : sg::undefined;
    evaluation.epsilon = result.epsilon;
    if (progress_.is_over()) {
        return SG_STOP;
    }
    const bool is_usable =
        std::isfinite(result.value) && (subgradient == nullptr || !std::isnan(result.subgradient_norm));
    undefined_ += is_usable ? 0 : 1;
    return is_usable ? SG_OK : SG_UNDEFINED;
}

sg_evaluation Evaluator::recall_start(double* subgradient) const {
    if (subgradient != nullptr) {
        std::copy(start_subgradient_.begin(), start_subgradient_.end(), subgradient);
    }
    return start_;
}

void Evaluator::consider(const double* x, const sg_evaluation& evaluation, const char* finder, double to_beat) {
    const std::int64_t n = objective_.n();
    if (constraints_.list().count > 0) [[unlikely]] {
        consider_with_constraints(x, evaluation.value, finder, to_beat);
    } else if (evaluation.value < to_beat) {
        const sg::ConstMap point(x, n);
        if ((std::isfinite(point.sum()) || point.allFinite()) && set_.contains(x)) {
            progress_.improve(x, n, evaluation.value, finder);
            if (std::isfinite(evaluation.value)) {
                observers_.improved();
            }
        }
    }
    // With a zero subgradient, a convex function is nowhere below its value here, less epsilon.
    if (evaluation.subgradient_norm == 0 && (objective_.traits() & SG_TRAIT_CONVEX) != 0) [[unlikely]] {
        progress_.raise_bound({evaluation.value - evaluation.epsilon, 0, "a zero subgradient",
                               text_or_empty(objective_.info().assumption)});
    }
}

void Evaluator::consider_with_constraints(const double* x, double value, const char* finder, double to_beat) {
    const std::int64_t n = objective_.n();
    const bool is_beaten = constraints_.best().violation == 0 && value >= to_beat;
    if (is_beaten || std::isnan(value) || !sg::ConstMap(x, n).allFinite() || !set_.contains(x) ||
        !constraints_.visit(x, false) || !constraints_.is_better(value, to_beat)) {
        return;
    }
    const double violation = constraints_.latest().violation;
    if (std::isfinite(value)) {
        constraints_.keep_as_best();
    }
    if (violation <= SG_FEASIBILITY_TOLERANCE) {
        progress_.improve(x, n, value, finder, violation > 0);
        if (std::isfinite(value)) {
            observers_.improved();
        }
    } else if (std::isfinite(value)) {
        progress_.approach(x, n, value, finder);
    }
}

/// One huge term can hide all other differences in a value, so the point that comes with a bound wins a tie.
void Evaluator::break_tie() {
    const double best = progress_.best_value();
    if (known_ == Known::value && last_.value >= best && last_point_ != progress_.best_point()) {
        consider(last_point_.data(), last_, last_finder_, best + Progress::last_digits * std::abs(best));
    }
}

void Evaluator::record(const sg_iteration& iteration) {
    if (constraints_.list().count > 0) {
        observers_.set_violation(iteration.x != nullptr ? constraints_.known_violation(iteration.x)
                                                        : constraints_.best().violation);
    }
    observers_.record(iteration);
}

void Evaluator::raise_bound(Bound bound) {
    for (const char* assumption : {objective_.info().assumption, set_.info().assumption}) {
        bound.assumption = bound.assumption.empty() ? text_or_empty(assumption) : bound.assumption;
    }
    bound.is_rounding_capped = true;
    break_tie();
    progress_.raise_bound(bound);
}

void Evaluator::prove(bool is_aided) {
    if (!(progress_.best_value() < value_at_last_proof_)) {
        return;
    }
    value_at_last_proof_ = progress_.best_value();
    const sg_proof proof = objective_.prove(progress_.best_point().data());
    if (is_aided && proof.candidate != nullptr && set_.contains(proof.candidate)) {
        auto ignored = sg::sized<sg_evaluation>();
        evaluate(proof.candidate, 0, nullptr, ignored, objective_.instance().component().name().c_str());
        break_tie();
    }
    const char* assumption = proof.assumption != nullptr ? proof.assumption : objective_.info().assumption;
    progress_.raise_bound(
        {proof.bound, proof.rounding, objective_.instance().label().c_str(), text_or_empty(assumption)});
}

} // namespace engine
