#include "target_level.hpp"

namespace first_order {

bool TargetLevel::update(double length, double value) {
    using Change = common::PathLevel::Change;
    constexpr double regrowth = 1.2; // so that a long valley is not crawled down with a delta that fell too soon
    const double gain = record_ - value;
    record_ = std::min(record_, value);
    if (!rules_.by_path) {
        delta_ = std::max(delta_ * (gain > delta_ / 4 ? rules_.rise : rules_.decay), rules_.least_delta);
        return false;
    }
    path_.travel(std::max(length, rules_.path_limit / rules_.most_steps));
    const Change change = path_.update(value, record_);
    if (change != Change::none && rules_.path_follows_delta) {
        const double delta = path_.delta() * (change == Change::descent ? regrowth : 1);
        rules_.path_limit *= delta / delta_;
        path_ = common::PathLevel(record_, delta, rules_.path_limit);
    }
    delta_ = path_.delta();
    return change == Change::oscillation;
}

} // namespace first_order
