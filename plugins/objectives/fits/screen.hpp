// Skips the rows whose residuals cannot change sign near the current point.
#pragma once

#include "loss.hpp"

namespace fits {

/// A point with all that one pass over the rows tells about it.
struct Snapshot {
    sg::Vector x;
    double loss = 0;
    sg::Vector slope;
    sg::Vector residuals;
};

/// The sum of some rows' losses, continued linearly from `origin`.
struct Plane {
    sg::Vector origin;
    double value = 0;
    sg::Vector slope;
};

/// Evaluates a sum of kinked losses. Once steps are short, it copies the rows that are near their kinks and replaces
/// the others by their plane, which is exact within a radius. The copy is screened in its turn.
class Screen {
public:
    Screen(const Design& design, const Survey& survey, Kink kink, bool enabled, double& rows_read);

    double evaluate(sg::In x, sg::Out g);
    /// See Loss. These are the copy and the plane.
    [[nodiscard]] std::optional<sg::Terms> minorant_near(sg::In x, double steepness) const;

private:
    [[nodiscard]] bool is_exact_at(sg::In x) const { return near_ && distance(far_.origin, x) <= radius_; }
    /// No residual changes by more than its row's leverage times the distance.
    [[nodiscard]] double distance(sg::In from, sg::In to) const;
    [[nodiscard]] double leverage(sg::Index i) const;
    void find_leverages();
    [[nodiscard]] bool few_are_near(sg::In x, double radius) const;
    [[nodiscard]] bool renew(sg::In x);
    void build(const Snapshot& at);

    const Design& design_;
    const Survey& survey_;
    Kink kink_;
    bool enabled_;
    double& rows_read_;
    sg::Vector centre_;
    sg::Vector unit_;
    sg::Vector inverse_unit_;
    sg::Vector leverages_;

    sg::Vector previous_;
    std::int64_t uses_ = 0;    ///< of the present copy
    std::int64_t pause_ = 0;   ///< doubles with each copy that did not pay
    std::int64_t waiting_ = 0; ///< full passes until the next copy

    double radius_ = 0;
    Plane far_;
    std::shared_ptr<const Design> near_rows_;
    std::unique_ptr<Screen> near_;
};

} // namespace fits
