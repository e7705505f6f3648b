// Whether finite differences bear out a claimed slope.
#pragma once

#include <cstdint>
#include <functional>

namespace cli::check {

/// A function of t, which is NaN where undefined. A step of t = 1 is as long as the variables are large.
struct Line {
    std::function<double(double t)> value;
    double value_at_zero = 0;
    double claimed_slope = 0;
    double magnitude = 0; ///< of the terms that make up a value
};

struct SlopeTest {
    enum class Answer : std::uint8_t { agrees, unclear, differs };
    Answer answer = Answer::unclear;
    double measured = 0;
};

/// Differs only where the quotients on both sides settle on another slope, and stay there until rounding takes over.
/// A kink, a pole or noise makes it unclear.
SlopeTest test_slope(const Line& line);

} // namespace cli::check
