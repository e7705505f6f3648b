#pragma once

#include <subgrad/subgrad.hpp>

namespace quasi_newton {

/// The map P from all of space onto the set, with the chain rule for f(P(v)) + penalty * distance(v, P(v)).
class Retraction {
public:
    Retraction() = default;
    Retraction(const Retraction&) = delete;
    Retraction& operator=(const Retraction&) = delete;
    virtual ~Retraction() = default;

    virtual void project(sg::In v, sg::Vector& x) = 0;
    [[nodiscard]] virtual double distance(sg::In v, sg::In x) const { return (v - x).norm(); }
    /// The penalty that makes the way back to the set about as steep as this gradient.
    [[nodiscard]] virtual double fitting_penalty(sg::In gradient) const { return gradient.norm(); }
    /// Turns a subgradient of f at x = P(v) into one of the whole sum at v.
    virtual void pull_back(sg::In v, sg::In x, double penalty, sg::Vector& gradient) = 0;
    /// Moves the coordinates of x that are within `margins` of a bound onto it, and has P keep them there until
    /// release(). Gives false where none moved. Only a box does this.
    virtual bool fix_at_bounds(sg::Vector& /*x*/, sg::In /*margins*/) { return false; }
    virtual void release() {}
    /// Measures the distance in these relative sizes of the coordinates. Only a box does this.
    virtual void set_units(sg::In /*units*/) {}
};

/// `feasible` is any point of the set, and `units` are the relative sizes of the coordinates.
std::unique_ptr<Retraction> make_retraction(sg::Problem problem, sg::In feasible, sg::In units);

} // namespace quasi_newton
