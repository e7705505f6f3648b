#pragma once

#include <subgrad/subgrad.hpp>

namespace vm {

/// Further starts for a nonconvex objective in a bounded set: in turn anywhere in the set, and part of the way from the
/// best point to there.
class Scatter {
public:
    Scatter(sg::Problem problem, sg::Random random) : problem_(problem), random_(random) {}

    /// A feasible point where a descent can begin, or nothing if a few draws find none.
    std::optional<sg::Vector> next();

private:
    sg::Vector anywhere();
    [[nodiscard]] bool can_start_at(sg::In x) const;

    sg::Problem problem_;
    sg::Random random_;
    bool stays_near_ = true;
};

} // namespace vm
