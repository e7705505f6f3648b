#pragma once

#include "functions.hpp"

#include <deque>

namespace constrained {

/// The latest points with their subgradients. At a kink only several of them together can show stationarity.
class Samples {
public:
    void add(const Point& point) {
        // It takes n + 1 to surround a minimiser, and line searches repeat many of theirs.
        const Index wanted = 4 * point.x.size() + 20;
        constexpr Index most_numbers = 8'000'000;
        if (point.is_defined() && point.g.size() != 0) {
            points_.push_back(point);
            const Index numbers = 2 * (point.x.size() + point.c.size() + point.jacobian.size());
            while (std::ssize(points_) > std::min(wanted, 1 + most_numbers / numbers)) {
                points_.pop_front();
            }
        }
    }
    [[nodiscard]] const std::deque<Point>& points() const { return points_; }

private:
    std::deque<Point> points_;
};

} // namespace constrained
