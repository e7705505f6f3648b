#include "contours.hpp"

#include <algorithm>
#include <cmath>

namespace report {
namespace {

std::vector<double> levels_of(const Eigen::MatrixXd& values) {
    constexpr std::size_t count = 12;
    std::vector<double> sorted(values.data(), values.data() + values.size());
    std::erase_if(sorted, [](double value) { return std::isnan(value); });
    std::sort(sorted.begin(), sorted.end());
    std::vector<double> levels;
    for (std::size_t k = 0; k < count && !sorted.empty(); ++k) {
        levels.push_back(sorted[(4 * k + 1) * sorted.size() / (4 * count)]);
    }
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    return levels;
}

/// Where the level crosses the edges of the cell at (i, j), in grid steps: none, two or four points.
Points crossings(const Eigen::MatrixXd& values, sg::Index i, sg::Index j, double level) {
    constexpr std::array<std::array<int, 2>, 5> corners = {{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
    Points found;
    for (std::size_t edge = 0; edge < 4; ++edge) {
        const auto [from_i, from_j] = corners.at(edge);
        const auto [to_i, to_j] = corners.at(edge + 1);
        const double from = values(i + from_i, j + from_j);
        const double to = values(i + to_i, j + to_j);
        if ((from < level) != (to < level)) {
            const double share = (level - from) / (to - from);
            found.emplace_back(static_cast<double>(i + from_i) + share * (to_i - from_i),
                               static_cast<double>(j + from_j) + share * (to_j - from_j));
        }
    }
    return found;
}

} // namespace

Points level_lines(const Eigen::MatrixXd& values, const Axis& x, const Axis& y) {
    // A function that oscillates from cell to cell must not blow the page up.
    constexpr std::size_t most_ends = 30'000;
    const auto steps = static_cast<double>(values.rows() - 1);
    Points ends;
    for (const double level : levels_of(values)) {
        for (sg::Index i = 0; i + 1 < values.rows(); ++i) {
            for (sg::Index j = 0; j + 1 < values.cols(); ++j) {
                const bool is_known = !std::isnan(values.block<2, 2>(i, j).sum());
                for (const Point& end : is_known ? crossings(values, i, j, level) : Points()) {
                    ends.emplace_back(x.value_at(end.x() / steps), y.value_at(end.y() / steps));
                }
            }
        }
        if (ends.size() > most_ends) {
            break;
        }
    }
    return ends;
}

} // namespace report
