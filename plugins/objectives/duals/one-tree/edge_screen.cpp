#include "edge_screen.hpp"

#include "dual.hpp"

namespace duals {
namespace {

/// A survey aims to serve for this many steps in one direction.
constexpr double steps_per_survey = 8;
/// It takes as long as this many candidates for each city, so it pays once so many have been in vain.
constexpr std::int64_t candidates_per_survey = 16;
/// The typical step is a running mean with this weight. After a leap it comes down at once to this multiple of a step.
constexpr double step_weight = 0.25;
constexpr double most_step_multiple = 16;
/// A slack and its change come from eight numbers, and from sums of up to four of them.
constexpr double roundings_per_slack = 32;

template <class Entries> double range_of(const Entries& entries) {
    return entries.maxCoeff() - entries.minCoeff();
}

} // namespace

EdgeScreen::EdgeScreen(sg::Host host, const TourProblem& problem, const CityTree& cities)
    : near_(host, problem, cities), longest_(problem.distance_bound()), previous_(sg::Vector::Zero(problem.cities)),
      surveyed_(previous_) {}

const std::vector<Edge>& EdgeScreen::candidates(sg::In penalties) {
    const double step = surveys_ > 0 ? range_of(penalties - previous_) : 0;
    typical_step_ = std::min(std::lerp(typical_step_, step, step_weight), most_step_multiple * step);
    previous_ = penalties;
    change_ = penalties - surveyed_;
    const double size = penalties.lpNorm<Eigen::Infinity>();
    double rounding = roundings_per_slack * epsilon * (longest_ + size + surveyed_.lpNorm<Eigen::Infinity>());
    if (2 * range_of(change_) + rounding >= near_.limit() || surplus_ > candidates_per_survey * penalties.size()) {
        rounding = roundings_per_slack * epsilon * (longest_ + 2 * size);
        near_.find(penalties, 2 * (steps_per_survey * typical_step_ + rounding), rounding);
        surveyed_ = penalties;
        change_.setZero();
        surplus_ = 0;
        ++surveys_;
    }

    const double limit = 2 * change_.maxCoeff() + rounding;
    candidates_.resize(near_.edges().size());
    std::size_t count = 0;
    for (const auto& [slack, distance, high, low] : near_.edges()) {
        candidates_[count] = {distance + (penalties[high] + penalties[low]), high, low};
        count += slack + change_[high] + change_[low] <= limit ? 1 : 0;
    }
    candidates_.resize(count);
    surplus_ += std::ssize(candidates_) - penalties.size();
    return candidates_;
}

} // namespace duals
