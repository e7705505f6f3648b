#pragma once

#include "descent.hpp"

namespace quasi_newton {

/// A search for the weak Wolfe conditions, which unlike the strong ones can hold beside a kink: Lewis and Overton
/// (2013), Nonsmooth optimization via quasi-Newton methods. Where they double and bisect, it interpolates within
/// safeguards.
class WeakWolfeSearch {
public:
    struct Result : Step {
        double old_slope = 0; ///< along the direction, at both ends of the step
        double new_slope = 0;
    };

    struct Request {
        double step;  ///< the first to try
        double slack; ///< how far the value may rise in a step that has passed the minimum
    };

    /// `reached` is the furthest sample with enough decrease, and has a meaning only where the step is positive.
    Result search(UnconstrainedView& view, const Sample& from, sg::In direction, Request request, Sample& reached);

private:
    Sample trial_;
};

} // namespace quasi_newton
