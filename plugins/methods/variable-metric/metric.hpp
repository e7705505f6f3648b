#pragma once

#include <subgrad/subgrad.hpp>

namespace vm {

/// A positive definite matrix H, learnt from the steps taken, that turns a gradient g into the direction -H g.
class Metric {
public:
    Metric() = default;
    Metric(const Metric&) = delete;
    Metric& operator=(const Metric&) = delete;
    virtual ~Metric() = default;

    /// Forgets all that was learnt, and makes H this diagonal matrix. With `rescale`, the next step sets its size.
    virtual void reset(sg::In diagonal, bool rescale) = 0;
    /// Learns from a move of `step` times `direction`, which raised the slope and changed the gradient by `change`.
    /// `direction` arrives as -H g for the old H and g, and leaves as that for the new ones.
    virtual void advance(double step, sg::In change, sg::In gradient, sg::Vector& direction) = 0;
    /// Sets `direction` to -H g, with nothing learnt.
    virtual void direct(sg::In gradient, sg::Vector& direction) = 0;
};

} // namespace vm
