#include "interior.hpp"

#include <subgrad/toolkit/hull/box_qp.hpp>

namespace general {
namespace {

sg::Vector defined_point(sg::Host host, const std::vector<Excess>& excesses, const Slice& slice, const Bounds& bounds) {
    sg::Random random = host.random();
    const sg::Vector origin = bounds.clamp(sg::Vector::Zero(slice.interior.size()));
    // The origin, then points of size 1, then of any size from 1e-3 to 1e6. Every second one is positive.
    constexpr int unit_attempts = 20;
    constexpr int attempts = 2000;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const double size = attempt == 0 ? 0 : attempt < unit_attempts ? 1 : std::pow(10.0, random.uniform(-3, 6));
        const double lowest = attempt % 2 == 1 ? 0 : -size;
        sg::Vector x = slice.flatten(
            origin + sg::Vector::NullaryExpr(origin.size(), [&] { return random.uniform(lowest, size); }));
        // Not at the very edge of a domain, where tangent planes are vertical.
        constexpr double vertical = 1e40;
        sg::Vector gradient(x.size());
        if (std::ranges::all_of(excesses, [&](const Excess& excess) {
                return std::isfinite(excess(x, gradient)) && gradient.norm() < vertical;
            })) {
            return x;
        }
    }
    throw sg::InvalidInput("no point was found at which all the constraints are defined");
}

/// Tangent planes in the slice's directions, with their heights above a moving point.
class Tangents {
public:
    explicit Tangents(const Slice& slice) : slice_(slice) { dual_.columns.resize(slice.directions.cols(), 0); }

    /// False where the excess has no slope, and so is least at x.
    bool add(const Excess& excess, sg::In x) {
        sg::Vector gradient(x.size());
        const double value = excess(x, gradient);
        const sg::Vector normal = slice_.directions.transpose() * gradient;
        const double length = normal.norm();
        const sg::Index last = heights_.size();
        if (length > 0) {
            dual_.columns.conservativeResize(Eigen::NoChange, last + 1);
            heights_.conservativeResize(last + 1);
            dual_.columns.col(last) = normal / length;
            heights_[last] = value / length;
        }
        return length > 0;
    }
    /// The shortest move to `depth` below all planes, if there is one.
    std::optional<sg::Vector> move_below(double depth) {
        const sg::Vector none = sg::Vector::Zero(heights_.size());
        dual_.shift.setZero(dual_.columns.rows());
        dual_.values = heights_.array() + depth;
        dual_.roundings = dual_.lower = none;
        dual_.upper = none.array() + sg::infinity;
        dual_.restart(none);
        dual_.solve();
        const sg::Vector move = -dual_.residual();
        // Planes that all but contradict each other meet only very far away.
        constexpr double longest = 1e6;
        const bool is_below = (heights_ + dual_.columns.transpose() * move).maxCoeff() <= -depth / 2;
        return is_below && move.norm() <= longest * dual_.values.maxCoeff() ? std::optional(move) : std::nullopt;
    }
    void follow(const sg::Vector& move) { heights_ += dual_.columns.transpose() * move; }

private:
    const Slice& slice_;
    sg::hull::BoxQp dual_;
    sg::Vector heights_;
};

/// Steps to a given depth below the tangent planes met so far, and lessens that depth whenever they leave no room.
std::optional<sg::Vector> descend(sg::Host host, const std::vector<Excess>& excesses, const Slice& slice,
                                  sg::Vector x) {
    constexpr double shallowest = 1e-12; // relative to the point
    constexpr double tiniest = 1e-30;
    const sg::Index most_rounds = 1000 + 20 * x.size(); // a corner takes a few planes for each variable
    Tangents tangents(slice);
    double depth = std::max(1.0, x.lpNorm<Eigen::Infinity>()) / 10;
    for (sg::Index round = 0; round < most_rounds && largest_excess(excesses, x) >= 0; ++round) {
        host.check_stop();
        for (const Excess& excess : excesses) {
            if (value_of(excess, x) >= 0 && !tangents.add(excess, x)) {
                return std::nullopt;
            }
        }
        std::optional<sg::Vector> move;
        while (!(move = tangents.move_below(depth))) {
            depth /= 4;
            if (depth < std::max(shallowest * x.lpNorm<Eigen::Infinity>(), tiniest)) {
                return std::nullopt;
            }
        }
        while (std::isinf(largest_excess(excesses, x + slice.directions * *move)) && !move->isZero(0)) {
            *move /= 2;
        }
        x += slice.directions * *move;
        tangents.follow(*move);
    }
    return largest_excess(excesses, x) < 0 ? std::optional(x) : std::nullopt;
}

/// Within a factor of 2, how far x can move along the direction and stay inside; infinite where there seems no end.
double room_along(const std::vector<Excess>& excesses, sg::In x, sg::In direction) {
    const auto is_inside = [&](double length) { return largest_excess(excesses, x + length * direction) < 0; };
    if (is_inside(vast)) {
        return sg::infinity;
    }
    double length = 1;
    while (is_inside(length)) {
        length *= 2;
    }
    while (length > 0 && !is_inside(length)) {
        length /= 2;
    }
    return length;
}

} // namespace

std::optional<Slice> find_interior(sg::Host host, const std::vector<Excess>& excesses, Slice slice,
                                   const Bounds& bounds) {
    const sg::Vector middle = slice.flatten((bounds.lower + bounds.upper) / 2);
    const std::optional<sg::Vector> found =
        middle.allFinite() && largest_excess(excesses, middle) < 0
            ? middle
            : descend(host, excesses, slice, defined_point(host, excesses, slice, bounds));
    if (!found) {
        return std::nullopt;
    }
    // Each sweep moves towards the middle of the chord along each direction.
    constexpr int sweeps = 2;
    sg::Vector x = *found;
    slice.widths.setZero(x.size());
    for (sg::Index k = 0; k < sweeps * slice.directions.cols(); ++k) {
        host.check_stop();
        const sg::Vector direction = slice.directions.col(k % slice.directions.cols());
        const double ahead = room_along(excesses, x, direction);
        const double behind = room_along(excesses, x, -direction);
        const double half =
            std::isinf(ahead + behind) ? std::max(1.0, x.lpNorm<Eigen::Infinity>()) : (ahead + behind) / 2;
        x += (std::min(ahead, 2 * half) - std::min(behind, 2 * half)) / 2 * direction;
        slice.widths = slice.widths.cwiseMax(2 * half * direction.cwiseAbs());
    }
    slice.interior = x;
    slice.widths = (slice.widths.array() > 0).select(slice.widths, slice.widths.maxCoeff());
    return slice;
}

} // namespace general
