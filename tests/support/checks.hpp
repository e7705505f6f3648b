// Comparisons that print both sides when they fail, and skipping.
#pragma once

#include <doctest/doctest.h>
#include <sstream>
#include <string>
#include <vector>

namespace test {

/// CHECK(value == near(42.08, 1e-6)). The tolerance is relative, so compare with zero by `std::abs(value) < limit`.
doctest::Approx near(double expected, double tolerance = 1e-12);

/// The largest difference between two entries, or infinity where the lengths differ or an entry is NaN.
double max_difference(const std::vector<double>& left, const std::vector<double>& right);

/// CHECK(result.message == containing("radius")).
struct Containing {
    std::string part;

    bool operator==(const std::string& text) const;
    /// True where any of the texts has the part.
    bool operator==(const std::vector<std::string>& texts) const;
};
Containing containing(std::string part);
std::ostream& operator<<(std::ostream& stream, const Containing& expected);

/// Ends the test case, which CTest then lists as skipped.
[[noreturn]] void skip(const std::string& reason);

} // namespace test

template <class T> struct doctest::StringMaker<std::vector<T>> {
    static String convert(const std::vector<T>& items) {
        String text;
        for (const T& item : items) {
            text += text.size() == 0 ? "" : ", ";
            text += toString(item);
        }
        return String("[") + text + "]";
    }
};
