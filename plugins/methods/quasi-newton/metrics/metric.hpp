#pragma once

#include "vectors.hpp"

namespace quasi_newton {

/// What an accepted step s = step * direction, which changed the gradient by y, has to teach.
struct Secant {
    double step;
    double old_slope; ///< along the direction, before and after
    double new_slope;
    double size;                ///< |s| / |y|, measured in the units: the size of H that this step alone suggests
    double share;               ///< H y is to be this share of s. BFGS itself has 1
    const sg::Vector& change;   ///< y
    const sg::Vector& gradient; ///< the new one

    [[nodiscard]] double curvature() const { return step * (new_slope - old_slope); }
};

/// A positive definite matrix H, learnt from the steps taken, that turns a gradient g into the direction -H g.
class Metric {
public:
    Metric() = default;
    Metric(const Metric&) = delete;
    Metric& operator=(const Metric&) = delete;
    virtual ~Metric() = default;

    /// Forgets all that was learnt, makes H `size` times the square of `units`, and sets `direction` to -H g.
    /// Unless `keep_size` is set, the first move replaces that size. `units` must last until the next reset.
    virtual void reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient,
                       sg::Vector& direction) = 0;
    /// `direction` arrives as -H g for the old H and g, and leaves as that for the new ones.
    virtual void advance(const Secant& secant, sg::Vector& direction) = 0;
    /// See Descent. False where the metric cannot tell.
    [[nodiscard]] virtual bool found_new_direction() const { return false; }
};

/// The size of H in directions that no step has explored: a running geometric mean of what the moves suggest.
class InitialScaling {
public:
    /// `weight` is that of each step after the first.
    explicit InitialScaling(double weight) : later_weight_(weight) {}

    void reset(double size, bool keep) {
        value_ = size;
        weight_ = keep ? 0 : 1;
        follows_ = !keep;
    }
    void follow(const Secant& secant) {
        value_ *= std::pow(secant.size / value_, weight_);
        weight_ = follows_ ? later_weight_ : 0;
    }
    void scale(double factor) { value_ *= factor; }
    [[nodiscard]] double value() const { return value_; }

private:
    double later_weight_;
    double value_ = 1;
    double weight_ = 1;
    bool follows_ = true;
};

} // namespace quasi_newton
