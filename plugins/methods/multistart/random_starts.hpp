#pragma once

#include <subgrad/subgrad.hpp>

namespace multistart {

/// Further starts: in turn anywhere in the set, and part of the way from the best point to there.
class RandomStarts {
public:
    RandomStarts(sg::Problem problem, const sg_variables& variables, sg::Random random)
        : problem_(problem), variables_(variables), random_(random) {}

    /// A feasible point where a descent can begin, or nothing if a few draws find none.
    std::optional<sg::Vector> next();

private:
    sg::Vector anywhere();
    sg::Vector in_box();
    sg::Vector extreme_point();
    [[nodiscard]] bool can_start_at(sg::In x) const;

    sg::Problem problem_;
    const sg_variables& variables_;
    sg::Random random_;
    bool stays_near_ = true;
};

} // namespace multistart
