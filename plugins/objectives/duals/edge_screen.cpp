#include "edge_screen.hpp"

#include <subgrad/toolkit/kernels/kernels.hpp>

#include <algorithm>

namespace duals {
namespace {

constexpr sg::Index lanes = sg::kernels::TreeGrowth::lanes;
/// A scan aims to serve for this many strides, and to keep no more than about this many edges for each city.
constexpr double strides_per_scan = 8;
constexpr sg::Index edges_per_city = 8;
/// A candidate costs about as much time as this many entries of a scan.
constexpr std::int64_t candidate_effort = 32;

template <class Entries> double range_of(const Entries& entries) {
    return entries.maxCoeff() - entries.minCoeff();
}

} // namespace

EdgeScreen::EdgeScreen(sg::Host host, const TourProblem& problem) : n_(problem.cities) {
    const auto cities = static_cast<double>(n_);
    host.require_memory(sizeof(double) * cities * cities, sg::concat("the table of distances for ", n_, " cities"));
    // A scan reads whole groups of lanes, and so a little past the last row.
    matrix_.resize(n_ * n_ + lanes);
    matrix_.tail(lanes).setZero();
    for_ranges(host, n_, 4 * n_, [&](sg::Index first, sg::Index last) {
        host.check_stop();
        for (sg::Index a = first; a < last; ++a) {
            for (sg::Index b = 0; b < n_; ++b) {
                matrix_[a * n_ + b] = a == b ? 0 : problem.distance(a, b);
            }
        }
    });
    longest_ = matrix_.lpNorm<Eigen::Infinity>();
    previous_ = sg::Vector::Zero(n_);
    anchor_ = keys_ = levels_ = sg::Vector::Zero((n_ + lanes - 1) / lanes * lanes);
}

const std::vector<Edge>& EdgeScreen::candidates(sg::In penalties) {
    const double step = range_of(penalties - previous_);
    stride_ = std::min(0.75 * stride_ + 0.25 * step, 16 * step);
    previous_ = penalties;
    change_ = penalties - anchor_.head(n_);
    const double size = penalties.lpNorm<Eigen::Infinity>();
    double rounding = 32 * epsilon * (longest_ + size + anchor_.lpNorm<Eigen::Infinity>());
    if (2 * range_of(change_) + rounding > reach_ || work_since_scan_ > n_ * n_) {
        rounding = 32 * epsilon * (longest_ + 2 * size);
        scan(penalties, 2 * strides_per_scan * stride_ + 2 * rounding, rounding);
        change_.setZero();
    }

    const double limit = 2 * change_.maxCoeff() + rounding;
    candidates_.resize(kept_.size());
    std::size_t count = 0;
    for (const auto& [slack, distance, high, low] : kept_) {
        candidates_[count] = {distance + (penalties[high] + penalties[low]), high, low};
        count += slack + change_[high] + change_[low] <= limit ? 1 : 0;
    }
    candidates_.resize(count);
    work_since_scan_ += candidate_effort * (std::ssize(candidates_) - n_) + std::ssize(kept_);
    return candidates_;
}

/// The method of Prim. The heaviest edge on the path between two cities is the heaviest that joined the tree after the
/// first of them did, up to the second, so the slacks need no more than the order of joining.
void EdgeScreen::scan(sg::In penalties, double reach, double rounding) {
    ++scans_;
    work_since_scan_ = 0;
    reach_ = reach;
    kept_.clear();
    anchor_.head(n_) = penalties;
    keys_.setConstant(sg::undefined);
    keys_.segment(1, n_ - 1).setConstant(sg::infinity);
    levels_.setConstant(sg::undefined);
    sg::kernels::TreeGrowth growth{anchor_.size(), anchor_.data(), keys_.data(), levels_.data()};

    auto budget = static_cast<std::size_t>(2 * edges_per_city * n_);
    for (sg::Index joined = 1, city = 1; joined < n_; ++joined) {
        const double weight = std::exchange(keys_[city], sg::undefined);
        sg::kernels::fastest().grow_tree(growth, distances(city).data(), anchor_[city], weight);
        for (sg::Index lane = 0; lane < lanes; ++lane) {
            if (growth.least_slacks[lane] <= reach_) {
                keep_near_edges(static_cast<std::int32_t>(city), lane);
            }
        }
        levels_[city] = -sg::infinity;
        if (kept_.size() > budget) {
            shorten_reach(rounding);
            budget = std::max(budget, 2 * kept_.size());
        }
        const auto* nearest = std::min_element(growth.least_keys.begin(), growth.least_keys.end());
        for (city = nearest - growth.least_keys.begin(); city < n_ && keys_[city] != *nearest;) {
            city += lanes;
        }
    }
}

void EdgeScreen::keep_near_edges(std::int32_t city, sg::Index lane) {
    const double* row = distances(city).data();
    for (auto other = static_cast<std::int32_t>(lane); other < n_; other += lanes) {
        if (const double slack = row[other] + (anchor_[city] + anchor_[other]) - levels_[other]; slack <= reach_) {
            kept_.push_back({slack, row[other], std::max(city, other), std::min(city, other)});
        }
    }
}

/// Halves the kept edges, but for those that may be in a tree at the anchor itself.
void EdgeScreen::shorten_reach(double rounding) {
    const auto middle = kept_.begin() + std::ssize(kept_) / 2;
    std::nth_element(kept_.begin(), middle, kept_.end(),
                     [](const KeptEdge& a, const KeptEdge& b) { return a.slack < b.slack; });
    reach_ = std::max(middle->slack, rounding);
    std::erase_if(kept_, [&](const KeptEdge& edge) { return edge.slack > reach_; });
}

} // namespace duals
