#pragma once

#include <subgrad/cpp/basics.hpp>

#include <functional>

namespace sg::feasibility {

/// A convex set intersected with the plain bounds among some constraint functions.
class Intersection {
public:
    struct Set {
        const sg_set_info& info;
        std::function<void(const double* v, double* nearest)> project;
        std::function<bool(const double* x)> contains;
    };

    [[nodiscard]] static bool has_bounds(const sg_constraint_list& constraints);

    /// Leaves out a bound that contradicts the set's own or an earlier one. Looks for a common point near `x`.
    Intersection(Set set, const sg_constraint_list& constraints, In x);
    [[nodiscard]] bool has_point() const { return has_point_; }

    /// Describes the intersection, with pointers into this.
    [[nodiscard]] sg_set_info info() const;
    [[nodiscard]] bool is_within_bounds(const double* x) const;
    /// Needs a common point. The answer meets the bounds exactly, and the set within its tolerance.
    void project(In v, Out nearest) const;

private:
    bool alternate(In v, Out nearest) const;
    [[nodiscard]] Vector clamped(In x) const { return x.cwiseMax(lower_).cwiseMin(upper_); }

    Set set_;
    Vector lower_;
    Vector upper_;
    Vector common_point_;
    bool has_point_ = false;
};

} // namespace sg::feasibility
