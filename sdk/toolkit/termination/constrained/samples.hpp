#pragma once

#include <subgrad/toolkit/constraints/functions.hpp>
#include <subgrad/toolkit/termination/recent_cuts.hpp>

#include <deque>

namespace sg::termination {

using constraints::Functions;
using constraints::Multipliers;
using constraints::Point;

/// The latest points with their subgradients. At a kink only several of them together can show stationarity.
class Samples {
public:
    void add(const Point& point) {
        const Index wanted = points_per_variable * point.x.size() + spare;
        if (point.is_defined() && point.g.size() != 0) {
            points_.push_back(point);
            const Index numbers = point.x.size() + point.c.size() + point.jacobian.size();
            while (std::ssize(points_) > std::min(wanted, 1 + evidence_capacity / numbers)) {
                points_.pop_front();
            }
        }
    }
    [[nodiscard]] const std::deque<Point>& points() const { return points_; }

private:
    // It takes n + 1 to surround a minimiser, and line searches repeat many of theirs.
    static constexpr Index points_per_variable = 4;
    static constexpr Index spare = 20;

    std::deque<Point> points_;
};

} // namespace sg::termination
