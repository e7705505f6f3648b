#pragma once

#include "run/instance.hpp"

#include <subgrad/toolkit/feasibility/intersection.hpp>

namespace engine {

/// A set, with its description and each of its outputs checked.
class CheckedSet {
public:
    CheckedSet(Context& context, const Choice& choice);

    /// Intersects the set with the plain bounds among the constraints.
    /// Gives false, and changes nothing, where the search for a common point from `x` fails.
    bool add_bounds(const sg_constraint_list& constraints, const std::vector<double>& x);

    [[nodiscard]] std::string label() const;
    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const sg_set_info& info() const { return info_; }
    [[nodiscard]] bool has(sg_traits trait) const { return (info_.traits & trait) != 0; }
    [[nodiscard]] double lower(std::int64_t i) const { return info_.lower != nullptr ? info_.lower[i] : -sg::infinity; }
    [[nodiscard]] double upper(std::int64_t i) const { return info_.upper != nullptr ? info_.upper[i] : sg::infinity; }

    [[nodiscard]] double violation(const double* x) const;
    [[nodiscard]] bool contains(const double* x) const { return has(SG_TRAIT_FREE) || violation(x) <= info_.tolerance; }
    /// Fails, naming the component that produced x, where x is outside.
    void require_inside(const double* x, const Instance& producer) const;

    void project(const double* v, double* nearest) const;
    void lmo(const double* direction, double* minimiser) const;
    /// The nearest feasible point where the set can project, and else any.
    [[nodiscard]] std::vector<double> feasible_point_for(const std::vector<double>& x) const;

private:
    [[nodiscard]] double own_violation(const double* x) const;
    void project_alone(const double* v, double* nearest) const;

    Instance instance_;
    const sg_set& functions_;
    std::int64_t n_;
    sg_set_info info_ = sg::sized<sg_set_info>();
    std::optional<sg::feasibility::Intersection> bounded_;
};

/// The user's set intersected with the objective's own. Either may be absent. Refuses an intersection that it cannot
/// form.
std::unique_ptr<CheckedSet> create_set(Context& context, const Choice* chosen, const sg_choice* domain);

} // namespace engine
