#include "support/checks.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace test {

doctest::Approx near(double expected, double tolerance) {
    // The smallest scale keeps the comparison relative, yet lets zero equal zero.
    return doctest::Approx(expected).epsilon(tolerance).scale(std::numeric_limits<double>::min());
}

double max_difference(const std::vector<double>& left, const std::vector<double>& right) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    if (left.size() != right.size()) {
        return infinity;
    }
    double largest = 0;
    for (std::size_t i = 0; i < left.size(); ++i) {
        const double difference = std::abs(left[i] - right[i]);
        largest = std::isnan(difference) ? infinity : std::max(largest, difference);
    }
    return largest;
}

bool Containing::operator==(const std::string& text) const {
    return text.find(part) != std::string::npos;
}

bool Containing::operator==(const std::vector<std::string>& texts) const {
    return std::any_of(texts.begin(), texts.end(), [this](const std::string& text) { return *this == text; });
}

Containing containing(std::string part) {
    return {std::move(part)};
}

std::ostream& operator<<(std::ostream& stream, const Containing& expected) {
    return stream << "a text containing \"" << expected.part << '"';
}

} // namespace test
