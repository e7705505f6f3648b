#pragma once

#include <subgrad/cpp/step.hpp>

namespace steps {

/// A weighted mean of tangent planes. It lies below a convex objective, so its least value on the set is a bound.
class Minorant {
public:
    void add(const sg::StepState& state, double weight) {
        add(state.x(), state.value() - state.epsilon(), state.subgradient(), weight);
    }
    /// Adds the plane of a point just inside the set from the iterate, at the cost of an evaluation. At a kink on the
    /// boundary, that is the plane which fits the objective within the set.
    void add_from_inside(sg::Problem problem, const sg::StepState& state);
    /// Finds that bound by one linear minimisation, keeps it if it is the highest so far, and forgets the planes.
    void minimise(sg::Problem problem);
    /// Evaluates the point where the highest bound was attained, once. Where the objective is linear around a vertex,
    /// that is the optimum itself, which inexact projections would only approach.
    void try_minimiser(sg::Problem problem);
    void report_bound(sg::Problem problem) const { problem.report_bound(bound_, 2 * rounding_); }

private:
    void add(sg::In x, double height, sg::In slope, double weight);

    sg::Vector anchor_;
    sg::Vector slope_;
    double height_ = 0;    ///< at the anchor
    double magnitude_ = 0; ///< of the terms in the height
    double weight_ = 0;
    double count_ = 0;

    double bound_ = -sg::infinity;
    double rounding_ = 0;
    sg::Vector lowest_;
    sg::Vector minimiser_; ///< of the planes that gave the bound
    bool is_minimiser_untried_ = false;
};

} // namespace steps
