#include "run/step_and_projection.hpp"

#include "run/outputs.hpp"

namespace engine {

void StepAndProjection::provide_for(const sg_method& method) {
    provided_.flags |= method.flags;
    provided_.default_step = provided_.default_step != nullptr ? provided_.default_step : method.default_step;
    const auto create = [this](Wish& wish, const Choice& fallback) {
        wish.is_taken = true;
        return std::make_unique<Instance>(context_, wish.choice.value_or(fallback));
    };
    if ((method.flags & SG_METHOD_USES_PROJECTION) != 0 && !projection_) {
        const char* role = set_.has(SG_TRAIT_PROJECTION) ? "exact-projection" : "inexact-projection";
        projection_ = create(projection_wish, context_.default_choice(SG_KIND_PROJECTION, role));
        if (const auto describe = projection_->component().table<sg_projection>().describe; describe != nullptr) {
            projection_->call(describe, &projection_info_);
        }
    }
    if (method.default_step != nullptr && !step_) {
        step_ = create(step_wish, parse_choice(SG_KIND_STEP, method.default_step));
    }
}

void StepAndProjection::renew() {
    step_.reset();
    projection_.reset();
    provide_for(provided_);
}

void StepAndProjection::project(std::int64_t n, const double* u, const double* v, double* w) const {
    if (!projection_) {
        fail("{} used the projection without declaring SG_METHOD_USES_PROJECTION", context_.activity.current());
    }
    call_for_vector(*projection_, "point", w, projection_->component().table<sg_projection>().project, n, u, v);
    set_.require_inside(w, *projection_);
}

const sg_step& StepAndProjection::step_functions() const {
    if (!step_) {
        fail("{} used the step rule without declaring a default_step", context_.activity.current());
    }
    return step_->component().table<sg_step>();
}

void StepAndProjection::plan(const sg_step_state& state, sg_step_plan& plan) const {
    plan.epsilon = 0;
    plan.return_to_best = 0;
    if (const auto function = step_functions().plan; function != nullptr) {
        step_->call(function, &state, &plan);
        if (!(plan.epsilon >= 0)) {
            fail("{} asked for epsilon = {} in iteration {}; it must be at least 0", step_->label(), plan.epsilon,
                 state.iteration);
        }
    }
}

void StepAndProjection::choose(const sg_step_state& state, sg_step_choice& choice) const {
    choice.step = unwritten;
    choice.outcome = SG_RUNNING;
    choice.reason = nullptr;
    const auto function = step_functions().choose;
    step_->call(function, &state, &choice);
    if (choice.outcome == SG_CONVERGED || choice.outcome == SG_STALLED) {
        return;
    }
    if (choice.outcome != SG_RUNNING) {
        fail("{} gave the outcome {}; a step rule may only converge or stall", step_->label(), choice.outcome);
    }
    if (is_unwritten(choice.step)) {
        fail("{} returned OK without writing its step", step_->label());
    }
    if (!(choice.step >= 0 && choice.step < sg::infinity)) {
        fail("{} returned the step {} in iteration {}; a step must be finite and not negative", step_->label(),
             std::isnan(choice.step) ? "NaN" : sg::concat(choice.step), state.iteration);
    }
}

} // namespace engine
