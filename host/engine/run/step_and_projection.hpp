#pragma once

#include "run/checked_set.hpp"

namespace engine {

/// A step rule or a projection that someone chose, and whether any method has taken it.
struct Wish {
    std::optional<Choice> choice;
    bool is_taken = false;
};

/// A method's step rule and projection, created when it first needs them, with their outputs checked.
class StepAndProjection {
public:
    /// The wishes must outlive this.
    StepAndProjection(Context& context, const CheckedSet& set, Wish& step, Wish& projection)
        : step_wish(step), projection_wish(projection), context_(context), set_(set) {}

    void provide_for(const sg_method& method);
    /// Replaces both with new instances, which remember nothing.
    void renew();

    /// Each is nullptr until a method has needed it.
    [[nodiscard]] const Instance* step() const { return step_.get(); }
    [[nodiscard]] const Instance* projection() const { return projection_.get(); }
    [[nodiscard]] const sg_projection_info& projection_info() const { return projection_info_; }

    void project(std::int64_t n, const double* u, const double* v, double* w) const;
    void plan(const sg_step_state& state, sg_step_plan& plan) const;
    void choose(const sg_step_state& state, sg_step_choice& choice) const;

    Wish& step_wish;
    Wish& projection_wish;

private:
    [[nodiscard]] const sg_step& step_functions() const;

    Context& context_;
    const CheckedSet& set_;
    sg_method provided_{}; ///< what the method, and those that it created, have asked for
    std::unique_ptr<Instance> projection_;
    sg_projection_info projection_info_ = sg::sized<sg_projection_info>();
    std::unique_ptr<Instance> step_;
};

} // namespace engine
