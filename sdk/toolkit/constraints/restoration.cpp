#include "restoration.hpp"

#include <subgrad/toolkit/hull/box_qp.hpp>

#include <set>

namespace sg::constraints {
namespace {

/// Far from a curved row each step only halves the distance, and this is enough for a factor of 1e9.
constexpr int most_steps = 40;
/// Of one step, in multiplications: about a tenth of a second.
constexpr double most_work = 3e8;
/// A plane that is this many times further than the most violated one is as good as absent.
constexpr double out_of_reach = 1e6;

/// distance + normal'd <= 0, or = 0, with a normal of length 1.
struct Plane {
    Vector normal;
    double distance;
    bool is_equality;
};

std::vector<Plane> planes_at(const Functions& functions, const Point& point, const std::set<Index>& rows) {
    std::vector<Plane> planes;
    for (const Index row : rows) {
        const Vector slope = point.jacobian.dense(row, functions.n());
        if (const double length = slope.stableNorm(); length > 0) {
            planes.push_back({slope / length, point.c[row] / length, functions.is_equality(row)});
        }
    }
    for (Index j = 0; j < functions.n(); ++j) {
        const bool is_lowest = point.x[j] == functions.lower()[j];
        const bool is_highest = point.x[j] == functions.upper()[j];
        if (is_lowest || is_highest) {
            planes.push_back({(is_highest ? 1 : -1) * Vector::Unit(functions.n(), j), 0, is_lowest && is_highest});
        }
    }
    return planes;
}

/// Lengths are taken relative to the largest violation, since their squares may overflow.
Vector shortest_step(const std::vector<Plane>& planes, Index n) {
    double unit = std::numeric_limits<double>::min();
    for (const Plane& plane : planes) {
        unit = std::max(unit, plane.is_equality ? std::abs(plane.distance) : plane.distance);
    }
    const Vector zeros = Vector::Zero(std::ssize(planes));
    hull::BoxQp dual;
    dual.columns.resize(n, zeros.size());
    dual.shift.setZero(n);
    dual.values = dual.roundings = dual.lower = zeros;
    dual.upper.setConstant(zeros.size(), infinity);
    for (Index i = 0; i < zeros.size(); ++i) {
        dual.columns.col(i) = planes[i].normal;
        dual.values[i] = std::max(planes[i].distance / unit, -out_of_reach);
        dual.lower[i] = planes[i].is_equality ? -infinity : 0;
    }
    dual.restart(zeros);
    dual.solve();
    return -unit * dual.residual();
}

bool is_affordable(const Functions& functions, In x, Index rows) {
    const auto n = static_cast<double>(x.size());
    const auto planes = static_cast<double>(
        rows + (x.array() == functions.lower().array() || x.array() == functions.upper().array()).count());
    return n * planes * std::min(n, planes) <= most_work;
}

} // namespace

std::optional<Point> restore(Functions& functions, Vector x) {
    std::set<Index> rows; // the equalities, and those that have been violated
    for (int step = 0; step < most_steps; ++step) {
        Point point = functions.evaluate_rows(x);
        if (point.is_feasible()) {
            return point;
        }
        if (std::isinf(point.violation) || !functions.problem().has(SG_TRAIT_PROJECTION)) {
            return std::nullopt;
        }
        for (Index row = 0; row < functions.rows(); ++row) {
            if (point.c[row] > 0 || functions.is_equality(row)) {
                rows.insert(row);
            }
        }
        if (!is_affordable(functions, x, std::ssize(rows))) {
            return std::nullopt;
        }
        const Vector next = x + shortest_step(planes_at(functions, point, rows), x.size());
        if (!next.allFinite() || next == x) {
            return std::nullopt;
        }
        x = functions.projected(next);
    }
    return std::nullopt;
}

} // namespace sg::constraints
