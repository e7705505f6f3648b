#pragma once

#include <subgrad/cpp/step.hpp>

namespace steps {

/// A weighted mean of tangent planes. It lies below a convex objective, so its least value on the set is a bound.
class Minorant {
public:
    void add(const sg::StepState& state, double weight);
    /// Reports that bound at the cost of one linear minimisation, and forgets the planes.
    void report_bound(sg::Problem problem);

private:
    sg::Vector anchor_;
    sg::Vector slope_;
    double height_ = 0;    ///< at the anchor
    double magnitude_ = 0; ///< of the terms in the height
    double weight_ = 0;
    double count_ = 0;
};

} // namespace steps
