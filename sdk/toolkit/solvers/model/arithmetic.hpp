// Small tools of floating-point arithmetic that all the solvers use.
#pragma once

#include <subgrad/cpp/basics.hpp>

#include <algorithm>
#include <cmath>

namespace sg::solvers {

using Array = Eigen::ArrayXd;
using IndexList = std::vector<Index>;

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// A sum that keeps what each addition rounds away, by Knuth's two-sum, and the sum of its terms' magnitudes.
class CompensatedSum {
public:
    void add(double term) { add(term, std::abs(term)); }
    void add(double term, double magnitude) {
        const double sum = sum_ + term;
        const double taken = sum - sum_;
        lost_ += (sum_ - (sum - taken)) + (term - taken);
        sum_ = sum;
        magnitude_ += magnitude;
    }
    [[nodiscard]] double value() const { return sum_ + lost_; }
    [[nodiscard]] double magnitude() const { return magnitude_; }

private:
    double sum_ = 0;
    double lost_ = 0;
    double magnitude_ = 0;
};

/// The number itself where it is finite, and else 0.
inline double finite_part(double number) {
    return std::isfinite(number) ? number : 0;
}

/// The number with this share of the others below it, or 0 where there are none.
inline double quantile(std::vector<double> numbers, double share) {
    if (numbers.empty()) {
        return 0;
    }
    const auto place = numbers.begin() + static_cast<Index>(share * static_cast<double>(numbers.size() - 1));
    std::nth_element(numbers.begin(), place, numbers.end());
    return *place;
}

} // namespace sg::solvers
