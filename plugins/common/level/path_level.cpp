#include "path_level.hpp"

namespace common {

PathLevel::Change PathLevel::update(double value, double best_value) {
    const bool has_descended = record_ - value >= delta_ / 2;
    if (!has_descended && path_ <= path_limit_) {
        return Change::none;
    }
    record_ = best_value;
    path_ = 0;
    if (has_descended) {
        return Change::descent;
    }
    delta_ /= 2;
    return Change::oscillation;
}

} // namespace common
