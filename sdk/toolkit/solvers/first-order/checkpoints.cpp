#include "checkpoints.hpp"

namespace sg::solvers {
namespace {

/// The next offer comes after this many iterations, or after this share of those so far.
constexpr double least_interval = 10;
constexpr double interval_share = 0.1;
/// A run stalls where it has made so many iterations, and this multiple of those at its last gain.
constexpr double least_stalled_iterations = 5000;
constexpr double patience = 4;

} // namespace

Checkpoints::Checkpoints(Incumbent& incumbent, double most_work)
    : incumbent_(incumbent),
      restriction_(incumbent.client().host, incumbent.model(), select_all(incumbent.model()), {incumbent.point(), {}}),
      work_left_(std::min(most_work, incumbent.work_left())), next_offer_(least_interval) {}

std::optional<Outcome> Checkpoints::pass(double work, const Vector& z, const Vector& y) {
    incumbent_.spend(work);
    work_left_ -= work;
    if (++iterations_ < next_offer_ && work_left_ > 0) {
        return std::nullopt;
    }
    next_offer_ += std::max(least_interval, interval_share * iterations_);
    PrimalDual all = restriction_.expand({z, y});
    incumbent_.offer_point(all.z);
    incumbent_.offer_slopes(all.z, incumbent_.model().residuals(all.z), std::move(all.y));
    if (incumbent_.is_closed()) {
        return Outcome::closed;
    }
    const double tolerated = incumbent_.client().tolerance * std::abs(incumbent_.value());
    if (incumbent_.gap() < gap_at_gain_ / 2 || incumbent_.value() < value_at_gain_ - tolerated) {
        iterations_at_gain_ = iterations_;
        gap_at_gain_ = incumbent_.gap();
        value_at_gain_ = incumbent_.value();
    }
    if (!all.z.allFinite() || iterations_ > std::max(least_stalled_iterations, patience * iterations_at_gain_)) {
        return Outcome::stalled;
    }
    return work_left_ > 0 ? std::nullopt : std::optional(Outcome::too_large);
}

} // namespace sg::solvers
