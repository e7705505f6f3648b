#pragma once

#include "common/cuts/centre.hpp"
#include "planes.hpp"

namespace bundle {

/// A cutting-plane model of each part of a convex objective, with the objective's restrictions and the set's bounds.
class PartsModel {
public:
    /// The centre must be the latest point evaluated. A plane is forgotten after `longest_idle` iterations out of use.
    PartsModel(sg::Problem problem, const sg::PartsReader& reader, const Centre& centre, std::int64_t longest_idle);

    /// Takes in the parts and restrictions behind the latest evaluation. Gives whether any of that was new.
    bool learn(const Trial& trial);
    /// Call it once the centre has moved to the latest trial.
    void follow_centre();

    [[nodiscard]] Planes& planes() { return planes_; }
    /// Of the parts' values at the centre, added up.
    [[nodiscard]] double rounding() const { return at_centre_.rounding; }

private:
    struct Values {
        sg::Vector of_parts;
        double rounding = 0;
    };

    bool add_parts(const Trial& trial);
    bool add_restrictions();
    void add_bounds();
    bool add(Plane plane);
    void measure_error(Plane& plane) const;

    sg::Problem problem_;
    sg::PartsReader reader_;
    const Centre& centre_;
    std::int64_t longest_idle_;
    Planes planes_;
    double typical_length_ = 1; ///< of the slopes, to which constraints are scaled
    sg::Index restrictions_read_ = 0;
    Values at_centre_;
    Values at_trial_;
};

} // namespace bundle
