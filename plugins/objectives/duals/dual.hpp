// What the Lagrangian duals have in common.
#pragma once

#include <subgrad/subgrad.hpp>

#include <span>

namespace duals {

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Adds up a lower bound so that rounding cannot lift it by more than 1e-12 of itself.
class BoundSum {
public:
    /// `error` is how far the term may lie above its true value.
    void add(double term, double error = 0) {
        // Knuth's two-sum keeps what each addition rounds away.
        const double sum = sum_ + term;
        const double taken = sum - sum_;
        lost_ += (sum_ - (sum - taken)) + (term - taken);
        sum_ = sum;
        error_ += error;
    }

    /// The sum itself, unless its terms cancel so far that their errors matter. Those are then taken off.
    [[nodiscard]] double value() const {
        constexpr double harmless = 5e-13; // half of the promised 1e-12
        const double total = sum_ + lost_;
        return total - std::max(0.0, error_ - harmless * std::abs(total));
    }

private:
    double sum_ = 0;
    double lost_ = 0;
    double error_ = 0;
};

/// The 0-1 minimiser behind a subgradient.
class Selection {
public:
    std::vector<std::int64_t> indices;

    sg_sparse_vector view() {
        ones_.resize(indices.size(), 1.0);
        return {sizeof(sg_sparse_vector), std::ssize(indices), indices.data(), ones_.data()};
    }

private:
    std::vector<double> ones_;
};

/// The sum of the multipliers of a column's rows.
inline double load_of(std::span<const std::int32_t> rows, const double* u) {
    std::array<double, 2> sums{};
    std::size_t k = 0;
    for (; k + 2 <= rows.size(); k += 2) {
        sums[0] += u[rows[k]];
        sums[1] += u[rows[k + 1]];
    }
    return sums[0] + sums[1] + (k < rows.size() ? u[rows[k]] : 0);
}

/// "row_1", "row_2", ...
std::vector<std::string> numbered_names(std::string_view noun, std::int64_t count, std::int64_t first = 1);

/// Opens the parameter `data`, unless its numbers cannot fit in memory.
const sg_input& open_data(sg::Host host);

/// Calls `task(first, last)` on ranges that make up [0, count), where each index costs about `effort` operations.
/// The ranges depend on those two numbers alone, and small work stays on this thread.
template <class Task> void for_ranges(sg::Host host, std::int64_t count, std::int64_t effort, Task&& task) {
    constexpr std::int64_t effort_per_range = 1 << 18; // outweighs waking a thread
    const std::int64_t ranges = std::min(count, count * effort / effort_per_range);
    if (ranges < 2) {
        task(0, count);
    } else {
        host.parallel_for(ranges, [&](std::int64_t k) { task(count * k / ranges, count * (k + 1) / ranges); });
    }
}

} // namespace duals
