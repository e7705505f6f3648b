#pragma once

#include "common/level/path_level.hpp"

#include <subgrad/subgrad.hpp>

namespace first_order {

/// The value that the weak subgradient method's steps aim at: `delta` below a record.
class TargetLevel {
public:
    struct Rules {
        bool by_path = true; ///< or else dynamic
        double path_limit = 0;
        double most_steps = sg::infinity; ///< a path of so many steps is too long, however short they are
        bool path_follows_delta = false;  ///< if so, delta also grows again with each descent
        double rise = 1;                  ///< these three are the dynamic level's
        double decay = 1;
        double least_delta = 0;
    };

    TargetLevel() = default;
    TargetLevel(const Rules& rules, double first_value, double delta)
        : rules_(rules), path_(first_value, delta, rules.path_limit), record_(first_value), delta_(delta) {}

    /// Takes the length of a step and the value after it. Tells whether the path has become too long.
    bool update(double length, double value);

    [[nodiscard]] double level() const { return rules_.by_path ? path_.level() : record_ - delta_; }
    [[nodiscard]] double delta() const { return delta_; }
    [[nodiscard]] double record() const { return record_; }

private:
    Rules rules_;
    common::PathLevel path_;
    double record_ = 0;
    double delta_ = 0;
};

} // namespace first_order
