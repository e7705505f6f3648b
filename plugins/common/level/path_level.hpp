// The target level of Brannlund, and of Goffin and Kiwiel, for steps of Polyak's kind when the optimum is unknown.
#pragma once

namespace common {

/// The level lies `delta` below the best value at the start of a group of iterations. A group ends when a value has
/// come halfway to the level, or when the steps have covered too long a path without that, which halves delta.
class PathLevel {
public:
    enum class Change {
        none,
        descent,
        oscillation ///< the next step should leave from the best point
    };

    PathLevel() = default;
    PathLevel(double first_value, double delta, double path_limit)
        : record_(first_value), delta_(delta), path_limit_(path_limit) {}

    /// Call it with each new value. `best_value` includes that value.
    Change update(double value, double best_value);
    /// Call it with the length of each step, before its projection.
    void travel(double length) { path_ += length; }
    void set_path_limit(double limit) { path_limit_ = limit; }

    [[nodiscard]] double level() const { return record_ - delta_; }
    [[nodiscard]] double delta() const { return delta_; }

private:
    double record_ = 0;
    double delta_ = 0;
    double path_limit_ = 0;
    double path_ = 0;
};

} // namespace common
