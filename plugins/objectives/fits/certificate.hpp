// From a model of the loss to its minimiser, and a bound that holds for the whole fit.
#pragma once

#include "loss.hpp"
#include "penalty.hpp"
#include "whitening.hpp"

#include <subgrad/cpp/objective.hpp>

namespace fits {

/// The parts of a fit, which outlive it.
struct Parts {
    const Design& design;
    const Survey& survey;
    const Loss& loss;
    const Whitening& whitening;
    Penalty penalty;
    sg::Host host;

    [[nodiscard]] double value(const Snapshot& at) const { return at.loss + penalty.value(at.x); }
    /// How far rounding may move the value at a point whose entries are no larger than those of x.
    [[nodiscard]] double rounding(sg::In x, double value) const;
    /// The size of the terms in each entry of a subgradient.
    [[nodiscard]] sg::Vector slope_sizes() const;
};

/// The bound from a plane that is nowhere above the loss and has this height at x, which becomes the candidate.
sg::Proof bound_by_plane(const Parts& fit, sg::In x, double height, const sg::Vector& slope, double allowance);

/// The bound comes from a dual point that is checked afresh in the user's units. It is absent if that check fails.
sg::Proof certify(const Parts& fit, const Snapshot& at, const Pieces& pieces);

} // namespace fits
