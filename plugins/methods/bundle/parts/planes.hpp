#pragma once

#include <subgrad/cpp/parts.hpp>

#include <list>

namespace bundle {

/// Says that a part is at least intercept + slope'x. One that belongs to no part is a constraint: that is at most 0.
struct Plane {
    static constexpr sg::Index no_part = -1;

    sg::Index part = no_part;
    sg::Entries slope = {};
    double intercept = 0;
    sg::Entries primal = {};
    bool is_bound = false; ///< of the set, on one variable

    double length = 0;     ///< of the slope
    double error = 0;      ///< how far it is below its part at the centre, or below 0
    double weight = 0;     ///< in the latest aggregate
    bool is_used = false;  ///< whether the quadratic programme holds it
    std::int64_t idle = 0; ///< iterations since it did
};

/// The planes of each part, and last the constraints. A plane stays at its address.
using Planes = std::vector<std::list<Plane>>;

} // namespace bundle
