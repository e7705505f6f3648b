#include "region.hpp"

#include <subgrad/cpp/lmo_error.hpp>

namespace cli::check {

Region::Region(const Trial& trial, std::uint64_t seed)
    : trial_(trial), problem_(trial.problem()), random_(seed), centre_(Vector::Zero(n())) {
    centre_ = info().feasible_point != nullptr ? Vector(sg::ConstMap(info().feasible_point, n())) : nearby(centre_);
    if (has(SG_TRAIT_FREE)) {
        return;
    }
    constexpr int count = 16;
    const double reach = std::isfinite(info().diameter) ? info().diameter : 1 + centre_.lpNorm<Eigen::Infinity>();
    Vector mean = Vector::Zero(n());
    for (int k = 0; k < count; ++k) {
        mean += nearby(centre_ + reach * noise()) / count;
    }
    centre_ = nearby(mean / 2 + centre_ / 2);
}

double Region::violation(const Vector& x) const {
    double amount = 0;
    trial_.expect_ok(problem_.violation(&problem_, n(), x.data(), &amount), "x", x);
    if (!(amount >= 0)) {
        fail(fmt::format("The violation at x is {}; it must be 0 inside the set, and above 0 outside.", amount),
             {{"x", x}});
    }
    return amount;
}

Vector Region::project(const Vector& v) const {
    Vector nearest(n());
    trial_.expect_ok(problem_.project_exactly(&problem_, n(), v.data(), nearest.data()), "v", v);
    return nearest;
}

Vector Region::lmo(const Vector& direction) const {
    Vector minimiser(n());
    trial_.expect_ok(problem_.lmo(&problem_, n(), direction.data(), minimiser.data()), "direction", direction);
    return minimiser;
}

double Region::lmo_error() const {
    return sg::lmo_error(sg::Problem(&problem_));
}

Vector Region::nearby(const Vector& v) const {
    if (contains(v)) {
        return v;
    }
    return has(SG_TRAIT_PROJECTION) ? project(v) : lmo(centre_ - v);
}

Vector Region::inside(const Vector& v) {
    if (contains(v)) {
        return v;
    }
    const Vector edge = nearby(v);
    const Vector mirrored = nearby(2 * edge - v);
    const Vector between = edge + random_.uniform() * (mirrored - edge);
    return nearby(between + random_.uniform(0.01, 0.3) * (centre_ - between));
}

Vector Region::noise() {
    Vector entries(n());
    for (double& entry : entries) {
        entry = random_.normal();
    }
    return entries;
}

Vector Region::around() {
    const double size = std::isfinite(info().diameter) && info().diameter > 0 ? info().diameter / 2 : 1;
    const double distance = size * std::pow(10.0, random_.uniform(-1.5, 2));
    return centre_ + distance * noise();
}

std::vector<Vector> Region::members(int count) {
    std::vector<Vector> points{centre_};
    for (int k = 1; k < count; ++k) {
        points.push_back(has(SG_TRAIT_LMO) && k % 2 == 0 ? lmo(noise()) : nearby(around()));
    }
    return points;
}

} // namespace cli::check
