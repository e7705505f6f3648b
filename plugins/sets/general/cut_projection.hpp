#pragma once

#include "excess.hpp"
#include "half_spaces.hpp"
#include "region.hpp"
#include "slice.hpp"

#include <subgrad/cpp/host.hpp>

#include <optional>

namespace general {

/// Projects onto ever more tangent planes, until the answer lies in the set. This copes with kinks and is exact on flat
/// faces, but is slow on curved ones. A kink takes some n planes, so they are kept for the next projection.
class CutProjection {
public:
    CutProjection(sg::Host host, const std::vector<Excess>& excesses, const Slice& slice, Violation violation)
        : host_(host), excesses_(excesses), slice_(slice), violation_(std::move(violation)) {}

    /// The foot is confirmed where the planes close in.
    Foot project(sg::In v);

private:
    Foot search(sg::In v);
    [[nodiscard]] Foot foot_at(const sg::Vector& point) const;
    void cut(const Excess& excess, const sg::Vector& at);

    sg::Host host_;
    const std::vector<Excess>& excesses_;
    const Slice& slice_;
    Violation violation_;
    std::optional<HalfSpaces> cuts_; ///< in the slice's directions, from its interior point
};

} // namespace general
