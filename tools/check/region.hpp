// The feasible set of a trial, and random points in and around it.
#pragma once

#include "trial.hpp"

#include <subgrad/cpp/random.hpp>

namespace cli::check {

/// The engine examines each point that the set returns, so an infeasible one fails the check.
class Region {
public:
    explicit Region(const Trial& trial, std::uint64_t seed = 0);

    [[nodiscard]] Index n() const { return problem_.n; }
    [[nodiscard]] const sg_set_info& info() const { return *problem_.set; }
    [[nodiscard]] bool has(sg_traits trait) const { return (problem_.traits & trait) != 0; }

    [[nodiscard]] double violation(const Vector& x) const;
    [[nodiscard]] bool contains(const Vector& x) const { return violation(x) <= info().tolerance; }
    [[nodiscard]] Vector project(const Vector& v) const;
    [[nodiscard]] Vector lmo(const Vector& direction) const;
    /// What the set states for the latest call of `lmo`.
    [[nodiscard]] double lmo_error() const;

    /// A point of the set, well inside it where it has an inside.
    [[nodiscard]] const Vector& centre() const { return centre_; }
    /// The point itself where it is feasible, and else one on the boundary towards it.
    [[nodiscard]] Vector nearby(const Vector& v) const;
    /// The same, but then moved off the boundary by a random amount.
    Vector inside(const Vector& v);

    sg::Random& random() { return random_; }
    /// Independent normal entries.
    Vector noise();
    /// A point at one of many distances from the centre, in the set or not.
    Vector around();
    /// Points of the set, many of them on its boundary.
    std::vector<Vector> members(int count);

private:
    const Trial& trial_;
    const sg_problem& problem_;
    sg::Random random_;
    Vector centre_;
};

} // namespace cli::check
