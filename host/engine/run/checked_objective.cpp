#include "run/checked_objective.hpp"

#include "run/outputs.hpp"

namespace engine {

CheckedObjective::CheckedObjective(Context& context, const Instance& instance)
    : context_(context), instance_(instance), evaluate_(instance.component().table<sg_objective>().evaluate) {
    instance.call(instance.component().table<sg_objective>().describe, &info_);
    check_info();
    name_variables();
    find_abilities();
    variables_ = {sizeof(sg_variables), n(), info_.names, info_.suggested_lower, info_.suggested_upper};
}

void CheckedObjective::check_info() const {
    if (n() <= 0) {
        fail("{} has {} variables; it needs at least one", instance_.label(), n());
    }
    // A name and a few vectors, which every run holds.
    constexpr double bytes_per_variable = 100;
    if (const double bytes = bytes_per_variable * static_cast<double>(n());
        bytes > static_cast<double>(context_.memory)) {
        refuse("{} has {} variables, which need {:.0f} MB of memory, and this machine has {} MB", instance_.label(),
               n(), bytes / 1e6, context_.memory / 1'000'000);
    }
    if (info_.start != nullptr && !sg::ConstMap(info_.start, n()).allFinite()) {
        fail("{} has a start that is not finite", instance_.label());
    }
    if (info_.names != nullptr && std::find(info_.names, info_.names + n(), nullptr) != info_.names + n()) {
        fail("{} names only some of its variables", instance_.label());
    }
}

void CheckedObjective::name_variables() {
    if (info_.names != nullptr) {
        return;
    }
    std::vector<std::string> names(static_cast<std::size_t>(n()));
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] = sg::concat('x', i + 1);
    }
    default_names_ = StringList(std::move(names));
    info_.names = default_names_.data();
}

void CheckedObjective::find_abilities() {
    epsilon_ = instance_.ability<sg_epsilon_ability>(SG_ABILITY_EPSILON);
    preconditioner_ = instance_.ability<sg_preconditioner_ability>(SG_ABILITY_PRECONDITIONER);
    proof_ = instance_.ability<sg_proof_ability>(SG_ABILITY_PROOF);
    primal_ = instance_.ability<sg_primal_ability>(SG_ABILITY_PRIMAL);
    if (primal_.length != nullptr && primal_.name != nullptr && primal_.latest != nullptr &&
        primal_.assess != nullptr) {
        primal_length_ = instance_.invoke(primal_.length);
    }
    const auto add = [this](bool holds, sg_traits trait) { traits_ |= holds ? trait : 0; };
    add((info_.flags & SG_OBJECTIVE_VALUES_ONLY) == 0, SG_TRAIT_SUBGRADIENTS);
    add((info_.flags & SG_OBJECTIVE_CONVEX) != 0, SG_TRAIT_CONVEX);
    add((info_.flags & SG_OBJECTIVE_MAXIMISE) != 0, SG_TRAIT_MAXIMISATION);
    add(epsilon_.evaluate != nullptr, SG_TRAIT_EPSILON);
    add(preconditioner_.apply != nullptr && preconditioner_.apply_transpose != nullptr, SG_TRAIT_PRECONDITIONER);
    add(proof_.prove != nullptr, SG_TRAIT_PROOF);
}

sg_evaluation CheckedObjective::evaluate(const double* x, double epsilon, double* subgradient) const {
    if (subgradient != nullptr) {
        mark_unwritten(subgradient, n());
    }
    const bool is_inexact = epsilon > 0 && subgradient != nullptr && epsilon_.evaluate != nullptr;
    double value = unwritten;
    double achieved = is_inexact ? unwritten : 0;
    const sg_status status = is_inexact
                                 ? instance_.invoke(epsilon_.evaluate, n(), x, epsilon, &value, subgradient, &achieved)
                                 : instance_.invoke(evaluate_, n(), x, &value, subgradient);
    if (status != SG_UNDEFINED) {
        instance_.expect_ok(status);
    }
    const double minimised = turned(value);
    if (status == SG_UNDEFINED || !(minimised < sg::infinity)) [[unlikely]] {
        if (status == SG_OK) {
            explain_missing_value(value);
        }
        return {sizeof(sg_evaluation), sg::undefined, sg::undefined, 0};
    }
    double norm = sg::undefined;
    if (subgradient != nullptr && std::isfinite(minimised)) {
        if (is_inexact && !(achieved >= 0 && achieved <= epsilon)) {
            fail("{} achieved epsilon = {} where from 0 to {} was allowed", instance_.label(), achieved, epsilon);
        }
        constexpr double safe_from_underflow = 1e-280;
        const double square = sg::ConstMap(subgradient, n()).squaredNorm();
        norm = square > safe_from_underflow && square < sg::infinity ? std::sqrt(square) : unusual_norm(subgradient);
        if ((traits_ & SG_TRAIT_MAXIMISATION) != 0) {
            sg::Map(subgradient, n()) *= -1;
        }
    }
    return {sizeof(sg_evaluation), minimised, norm, achieved};
}

void CheckedObjective::explain_missing_value(double value) const {
    if (is_unwritten(value)) {
        fail("{} returned OK without writing its value", instance_.label());
    }
    context_.last_failure =
        fmt::format("{} gave the value {}", instance_.label(), std::isnan(value) ? "NaN" : sg::concat(value));
}

double CheckedObjective::unusual_norm(const double* subgradient) const {
    require_written(instance_, "subgradient", subgradient, n());
    const sg::ConstMap vector(subgradient, n());
    if (!vector.allFinite()) {
        return sg::undefined;
    }
    const double largest = vector.cwiseAbs().maxCoeff();
    return largest == 0 ? 0 : largest * (vector / largest).norm();
}

std::string CheckedObjective::why_undefined() const {
    return context_.last_failure.empty() ? instance_.label() + " declined the point" : context_.last_failure;
}

void CheckedObjective::precondition(bool transpose, const double* input, double* output) const {
    call_for_vector(instance_, "preconditioned vector", output,
                    transpose ? preconditioner_.apply_transpose : preconditioner_.apply, n(), input);
}

sg_proof CheckedObjective::prove(const double* x) const {
    sg_proof proof = {sizeof(sg_proof), sg::undefined, 0, nullptr, nullptr};
    if (proof_.prove != nullptr) {
        instance_.call(proof_.prove, n(), x, &proof);
    }
    proof.bound = turned(proof.bound);
    return proof;
}

void CheckedObjective::latest_primal(sg_sparse_vector& primal) const {
    instance_.call(primal_.latest, &primal);
    const auto is_outside = [this](std::int64_t index) { return index < 0 || index >= primal_length_; };
    if (primal.count < 0 || (primal.count > 0 && (primal.indices == nullptr || primal.values == nullptr)) ||
        std::any_of(primal.indices, primal.indices + primal.count, is_outside)) {
        fail("{} gave a primal vector with entries outside its length of {}", instance_.label(), primal_length_);
    }
}

} // namespace engine
