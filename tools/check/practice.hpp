// The problem on which every kind but objectives and readers is tried.
#pragma once

#include "check.hpp"

#include <functional>

namespace cli::check {

/// f(x) = 1 + sum of i |x_i - c_i|, where c = (0.7, -1.4, 2.1, ...). It suggests the box [-1, 2].
struct Practice {
    static constexpr const char* name = "check.practice";

    Index dimension = 0;
    sg_traits abilities = 0; ///< it offers those that are named here, in their plainest form
    bool has_primal = false;
    bool is_defined = true;
    std::function<void()> on_visit = [] {};
    std::vector<Vector> visits{};
    Vector suggested_lower{};
    Vector suggested_upper{};

    [[nodiscard]] Vector minimiser() const;
    [[nodiscard]] double value(const Vector& x) const;
    /// 1, or -1 where the objective is -f and is maximised.
    [[nodiscard]] double sign() const { return (abilities & SG_TRAIT_MAXIMISATION) != 0 ? -1 : 1; }

    /// Lacks `create`, which must give a Practice as `self`.
    static sg_component component();
};

} // namespace cli::check
