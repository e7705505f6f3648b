#pragma once

#include "run/checked_set.hpp"

namespace engine {

/// The run's step rule and projection, created when a method first needs them, with their outputs checked.
class StepAndProjection {
public:
    /// Either choice may be absent. They must outlive this.
    StepAndProjection(Context& context, const CheckedSet& set, const Choice* step, const Choice* projection)
        : context_(context), set_(set), step_choice_(step), projection_choice_(projection) {}

    void provide_for(const sg_method& method);

    /// Each is nullptr until a method has needed it.
    [[nodiscard]] const Instance* step() const { return step_.get(); }
    [[nodiscard]] const Instance* projection() const { return projection_.get(); }
    [[nodiscard]] const sg_projection_info& projection_info() const { return projection_info_; }

    void project(std::int64_t n, const double* u, const double* v, double* w) const;
    void plan(const sg_step_state& state, sg_step_plan& plan) const;
    void choose(const sg_step_state& state, sg_step_choice& choice) const;

private:
    [[nodiscard]] const sg_step& step_functions() const;

    Context& context_;
    const CheckedSet& set_;
    const Choice* step_choice_;
    const Choice* projection_choice_;
    std::unique_ptr<Instance> projection_;
    sg_projection_info projection_info_ = sg::sized<sg_projection_info>();
    std::unique_ptr<Instance> step_;
};

} // namespace engine
