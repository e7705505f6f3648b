// Small things that all parts of a study use.
#pragma once

#include "cli/output/output.hpp"

#include <algorithm>
#include <limits>

namespace cli::bench {

constexpr double not_known = std::numeric_limits<double>::quiet_NaN();

inline double number_in(const Json& value) {
    return value.is_number() ? value.get<double>() : not_known;
}

template <class Item> bool contains(const std::vector<Item>& list, const Item& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
}

} // namespace cli::bench
