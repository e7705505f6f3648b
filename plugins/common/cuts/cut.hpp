#pragma once

#include <subgrad/subgrad.hpp>

namespace bundle {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The minimiser behind a subgradient of a Lagrangian dual. Empty unless the user wants a primal solution.
class Primal {
public:
    /// That of the latest subgradient.
    [[nodiscard]] static Primal latest(sg::Problem problem);
    [[nodiscard]] static Primal nonzeros_of(sg::In dense);

    void add_to(sg::Vector& sum, double weight) const;

private:
    std::vector<std::pair<sg::Index, double>> entries_;
};

/// Primal::latest, in full.
[[nodiscard]] sg::Vector latest_primal(sg::Problem problem);

/// With d the step from the centre, a cut says that f(centre + d) >= f(centre) + slope'd - error, and a normal says
/// that the set lies where slope'd <= error. Rounding only ever adds to the error, so a convex function's cuts stay
/// valid.
struct Cut {
    sg::Vector slope;
    double error = 0;
    double distance = 0; ///< at least that from the centre to where the slope was found
    Primal primal = {};
    bool is_normal = false;
    double weight = 0;     ///< in the latest aggregate
    std::int64_t idle = 0; ///< iterations since it had weight

    /// Of the sum of the error and slope'step.
    [[nodiscard]] double rounding_along(sg::In step) const;
    /// Follows the centre along `step`, over which the value changes by `rise`.
    void move_centre(sg::In step, double rise);
    /// Adds a multiple of another cut, but not of its primal.
    void add(const Cut& other, double multiple);
};

} // namespace bundle
