#include "support/test.hpp"

#include <subgrad/toolkit/kernels/kernels.hpp>

#include <cmath>

namespace {

/// The residuals, the sums of values and the sums of slopes, one after another. The first residual is zero.
std::vector<double> kinked_outputs(const sg::kernels::Path& path, sg::kernels::Index columns, bool weighted) {
    constexpr sg::kernels::Index lanes = sg::kernels::tile_rows;
    constexpr sg::kernels::Index rows = 5 * lanes;
    std::vector<double> numbers((columns + 3) * rows);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        numbers[i] = i % lanes == 0 ? 0 : std::sin(static_cast<double>(i * i));
    }
    numbers[0] = 0.25;
    std::vector<double> written(rows + lanes * (columns + 2));
    path.kinked_sum({.tiles = numbers.data() + 3 * rows,
                     .count = rows / lanes,
                     .columns = columns,
                     .response = numbers.data(),
                     .weights = weighted ? numbers.data() + rows : nullptr,
                     .kink = {.below = -0.3, .above = 0.7, .tilt = 0.1},
                     .intercept = 0.25,
                     .coefficients = numbers.data() + 2 * rows,
                     .residuals = written.data(),
                     .value_sums = written.data() + rows,
                     .slope_sums = written.data() + rows + lanes});
    return written;
}

} // namespace

TEST_CASE("every path sums a fit's losses as the scalar one does") {
    for (const sg::kernels::Path& path : sg::kernels::paths().subspan(1)) {
        for (const sg::kernels::Index columns : {0, 1, 7, 33}) {
            for (const bool weighted : {false, true}) {
                CAPTURE(std::string(path.name));
                CHECK(test::max_difference(kinked_outputs(path, columns, weighted),
                                           kinked_outputs(sg::kernels::paths().front(), columns, weighted)) < 1e-12);
            }
        }
    }
}
