#pragma once

#include <subgrad/cpp/basics.hpp>

namespace sg::charts {

struct Tick {
    double value;
    std::string label;
};

/// A range of values, and where each lies along it.
class Axis {
public:
    enum class Scale { linear, whole_numbers, logarithmic };

    explicit Axis(std::string title, Scale scale = Scale::linear) : title_(std::move(title)), scale_(scale) {}

    [[nodiscard]] bool can_show(double value) const;
    /// Widens the range, unless it cannot show that value.
    void include(double value);
    /// Adds a margin, as a fraction of the range, and gives a single value some room.
    void pad(double margin);

    /// 0 at the low end and 1 at the high end.
    [[nodiscard]] double fraction(double value) const { return (warped(value) - low_) / (high_ - low_); }
    [[nodiscard]] double value_at(double fraction) const;
    [[nodiscard]] bool is_empty() const { return low_ > high_; }
    [[nodiscard]] std::vector<Tick> ticks(int most) const;
    [[nodiscard]] const std::string& title() const { return title_; }

private:
    [[nodiscard]] double warped(double value) const;
    [[nodiscard]] std::vector<Tick> even_ticks(int most) const;

    std::string title_;
    Scale scale_;
    double low_ = infinity;
    double high_ = -infinity;
};

} // namespace sg::charts
