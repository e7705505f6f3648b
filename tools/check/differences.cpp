#include "differences.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

namespace cli::check {
namespace {

constexpr double agreement = 1e-4;
constexpr double least_disagreement = 1e-3;
constexpr double margin = 20; ///< by which a disagreement must exceed all that could explain it

/// The one-sided quotients for one step.
struct Rung {
    double step;
    double forward;
    double backward;
    double rounding;

    [[nodiscard]] double central() const { return forward / 2 + backward / 2; }
};

bool is_refuted_by(const Line& line, std::span<const Rung> rungs, std::size_t index) {
    const Rung& coarse = rungs[index - 1];
    const Rung& fine = rungs[index];
    const auto [least, most] = std::minmax({coarse.forward, coarse.backward, fine.forward, fine.backward});
    const double error = std::abs(fine.central() - line.claimed_slope);
    if (error <= margin * (most - least + fine.rounding) || error <= least_disagreement * std::abs(fine.central())) {
        return false;
    }
    // A function that works in single precision looks flat along a short step.
    constexpr double single_precision_visible = 1e-5;
    if (least == 0 && most == 0 && error * coarse.step <= single_precision_visible * line.magnitude) {
        return false;
    }
    for (const Rung& rung : rungs) {
        const bool is_sharp = margin * rung.rounding < error;
        const bool supports_claim =
            std::abs(rung.central() - line.claimed_slope) < error / 4 && std::abs(rung.forward - rung.backward) < error;
        const bool drifts = rung.step < fine.step && std::abs(rung.central() - fine.central()) > error / 4;
        if (is_sharp && (supports_claim || drifts)) {
            return false;
        }
    }
    return true;
}

} // namespace

SlopeTest test_slope(const Line& line) {
    constexpr int most_rungs = 15;
    constexpr double shrinkage = 7.3; // not round, so that no period of the function divides every step
    constexpr double precision = 16 * std::numeric_limits<double>::epsilon();
    std::vector<Rung> rungs;
    for (int k = 0; k < most_rungs; ++k) {
        const double step = 0.03 / std::pow(shrinkage, k);
        const Rung rung{step, (line.value(step) - line.value_at_zero) / step,
                        (line.value_at_zero - line.value(-step)) / step,
                        (precision * line.magnitude + std::numeric_limits<double>::min()) / step};
        if (!std::isfinite(rung.central())) {
            continue;
        }
        if (std::abs(rung.central() - line.claimed_slope) <= agreement * std::abs(line.claimed_slope)) {
            return {SlopeTest::Answer::agrees, rung.central()};
        }
        if (rung.rounding > std::max(std::abs(line.claimed_slope), std::abs(rung.central()))) {
            break;
        }
        rungs.push_back(rung);
    }
    for (std::size_t index = 1; index < rungs.size(); ++index) {
        if (is_refuted_by(line, rungs, index)) {
            return {SlopeTest::Answer::differs, rungs[index].central()};
        }
    }
    return {};
}

} // namespace cli::check
