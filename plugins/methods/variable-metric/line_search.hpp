#pragma once

#include "view.hpp"

namespace vm {

/// The weak Wolfe search of Lewis and Overton (2013), Nonsmooth optimization via quasi-Newton methods, Algorithm 4.6.
/// It doubles and bisects as theirs does, but strides further once the unit step has proved far out of scale.
class WeakWolfeSearch {
public:
    enum class Outcome : std::uint8_t {
        found,    ///< both conditions hold
        failed,   ///< the direction does not descend, or the bracket has shrunk to rounding
        unbounded ///< the value kept falling in proportion to the step over sixty orders of magnitude
    };
    struct Result {
        Outcome outcome = Outcome::failed;
        double step = 0;
    };

    /// `reached` is the furthest sample with enough decrease, and has a meaning only where the step is positive.
    Result search(UnconstrainedView& view, const Sample& from, sg::In direction, Sample& reached);

private:
    Sample trial_;
};

} // namespace vm
