#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// See sg_step_state.
class StepState {
public:
    explicit StepState(const sg_step_state& state) : state_(state) {}

    [[nodiscard]] std::int64_t iteration() const { return state_.iteration; }
    [[nodiscard]] ConstMap x() const { return {state_.x, state_.n}; }
    [[nodiscard]] double value() const { return state_.value; }
    [[nodiscard]] double best_value() const { return state_.best_value; }
    [[nodiscard]] ConstMap subgradient() const { return {state_.subgradient, state_.n}; }
    [[nodiscard]] double subgradient_norm() const { return state_.subgradient_norm; }
    [[nodiscard]] double epsilon() const { return state_.epsilon; }

    /// The value after that step and its projection; infinite where the objective is undefined.
    [[nodiscard]] double try_step(double step) const {
        double value = infinity;
        const sg_status status = state_.try_step(&state_, step, &value);
        if (status == SG_UNDEFINED) {
            return infinity;
        }
        check(status);
        return value;
    }

private:
    const sg_step_state& state_;
};

struct StepPlan {
    double epsilon = 0;
    bool return_to_best = false;
};

/// A step size, or the end of the run with a sentence that outlives the call.
struct StepChoice {
    double step = 0;
    sg_outcome outcome = SG_RUNNING;
    const char* reason = nullptr;

    StepChoice(double size) : step(size) {}
    /// Else `return SG_CONVERGED;` would be a step of 2.
    template <class Constant>
    requires std::is_enum_v<Constant> StepChoice(Constant)
    = delete;
    StepChoice(sg_outcome end, const char* why) : outcome(end), reason(why) {}
};

/// A step rule defines `choose(const sg::StepState&)`, which gives a double or an sg::StepChoice,
/// and optionally `sg::StepPlan plan(const sg::StepState&)`.
struct Step : Component {
    static constexpr const char* kind = SG_KIND_STEP;
    Step(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_step functions() {
        auto table = sized<sg_step>();
        table.choose = [](void* self, const sg_step_state* state, sg_step_choice* out) {
            return detail::call<T>(self, [&](T& t) {
                const StepChoice chosen = t.choose(StepState(*state));
                out->step = chosen.step;
                out->outcome = chosen.outcome;
                out->reason = chosen.reason;
            });
        };
        if constexpr (requires { &T::plan; }) {
            table.plan = [](void* self, const sg_step_state* state, sg_step_plan* out) {
                return detail::call<T>(self, [&](T& t) {
                    const StepPlan planned = t.plan(StepState(*state));
                    out->epsilon = planned.epsilon;
                    out->return_to_best = planned.return_to_best ? 1 : 0;
                });
            };
        }
        return table;
    }
};

} // namespace sg
