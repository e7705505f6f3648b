#pragma once

#include "smooth_projection.hpp"

#include <subgrad/cpp/host.hpp>

namespace general {

/// The feasible point nearest to v, by projecting onto ever more tangent planes until the answer lies in the set. This
/// copes with kinks and is exact on flat faces, but is slow on curved ones. Gives none where the planes do not close
/// in.
std::optional<sg::Vector> project_by_cuts(sg::Host host, const std::vector<Excess>& excesses, const Slice& slice,
                                          sg::In v);

} // namespace general
