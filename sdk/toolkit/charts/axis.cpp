#include "axis.hpp"

#include "html.hpp"

#include <algorithm>
#include <cmath>

namespace sg::charts {
namespace {

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double round_step(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= least) {
            return factor * power;
        }
    }
    return 10 * power;
}

std::string power_of_ten(int exponent) {
    return exponent >= -2 && exponent <= 3 ? rounded(std::pow(10.0, exponent), 6) : concat("1e", exponent);
}

} // namespace

double Axis::warped(double value) const {
    return scale_ == Scale::logarithmic ? std::log10(value) : value;
}

bool Axis::can_show(double value) const {
    constexpr double largest = 1e300;
    return std::abs(value) < largest && (scale_ != Scale::logarithmic || value > 1 / largest);
}

void Axis::include(double value) {
    if (can_show(value)) {
        low_ = std::min(low_, warped(value));
        high_ = std::max(high_, warped(value));
    }
}

void Axis::pad(double margin) {
    const double size = std::max(std::abs(low_), std::abs(high_));
    double room = margin * (high_ - low_);
    if (scale_ == Scale::logarithmic) {
        room = std::max(room, (0.4 - (high_ - low_)) / 2);
    } else if (high_ - low_ <= std::max(1e-9 * size, 1e-290)) {
        room = size > 1e-290 && scale_ == Scale::linear ? size / 10 : 1;
    }
    low_ -= room;
    high_ += room;
}

double Axis::value_at(double fraction) const {
    const double position = low_ + fraction * (high_ - low_);
    return scale_ == Scale::logarithmic ? std::pow(10.0, position) : position;
}

std::vector<Tick> Axis::even_ticks(int most) const {
    const double low = value_at(0);
    const double high = value_at(1);
    const double step = std::max(round_step((high - low) / most), scale_ == Scale::whole_numbers ? 1.0 : 0.0);
    const double magnitude = std::max(std::abs(low), std::abs(high));
    const int digits = std::max(2 + static_cast<int>(std::log10(magnitude / step)), magnitude < 1e5 ? 5 : 1);
    std::vector<Tick> ticks;
    for (double multiple = std::ceil(low / step); multiple * step <= high; ++multiple) {
        ticks.push_back({multiple * step, rounded(multiple * step, digits)});
    }
    return ticks;
}

std::vector<Tick> Axis::ticks(int most) const {
    if (scale_ != Scale::logarithmic || high_ - low_ < 0.8) {
        return even_ticks(most);
    }
    const int stride = static_cast<int>(std::ceil((high_ - low_) / most));
    std::vector<Tick> ticks;
    for (auto exponent = static_cast<int>(std::floor(low_ / stride)) * stride; exponent <= high_; exponent += stride) {
        for (const double factor : {1, 2, 5}) {
            const double value = factor * std::pow(10.0, exponent);
            if ((factor == 1 || high_ - low_ < 2) && fraction(value) >= 0 && fraction(value) <= 1) {
                ticks.push_back({value, factor == 1 ? power_of_ten(exponent) : rounded(value, 4)});
            }
        }
    }
    return ticks;
}

} // namespace sg::charts
