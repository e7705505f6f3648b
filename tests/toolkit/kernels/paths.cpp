#include "support/test.hpp"

#include <subgrad/toolkit/kernels/store.hpp>

#include <algorithm>
#include <cmath>

using namespace test;
using sg::kernels::Index;

namespace {

std::vector<double> waves(Index n, double frequency) {
    std::vector<double> values(static_cast<std::size_t>(n));
    std::generate(values.begin(), values.end(), [&, i = 0]() mutable { return std::sin(frequency * ++i); });
    return values;
}

/// All that the kernels write, for columns with a gap between them that must stay as it is.
std::vector<double> outputs(const sg::kernels::Path& path, Index rows, Index count) {
    std::vector<double> matrix = waves((rows + 1) * count, 0.7);
    std::transform(matrix.begin(), matrix.end(), matrix.begin(), [&](double entry) { return entry / std::sqrt(rows); });
    const sg::kernels::Columns a{matrix.data(), rows, rows + 1, count};
    const std::vector<double> left = waves(rows, 1.3);
    const std::vector<double> right = waves(count, 2.1);
    std::vector<double> x = waves(rows, 0.4);
    std::vector<double> sum = waves(rows, 2.9);
    std::vector<double> parts = right;
    std::vector<double> products = right;
    path.accumulate(a, right.data(), sum.data());
    path.deflate({matrix.data(), rows, rows + 1, std::min<Index>(count, 1)}, x.data(), parts.data());
    path.sweep(a, {0.5, left.data(), right.data()}, x.data(), products.data(), sum.data());
    std::vector<double> all{path.dot(rows, left.data(), x.data())};
    for (const auto* part : {&matrix, &x, &sum, &parts, &products}) {
        all.insert(all.end(), part->begin(), part->end());
    }
    return all;
}

} // namespace

TEST_CASE("the scalar kernels give what is worked out by hand") {
    const sg::kernels::Path& path = sg::kernels::paths().front();
    std::vector<double> matrix{1, 2, 3, 4};
    const sg::kernels::Columns a{matrix.data(), 2, 2, 2};
    const std::vector<double> x{1, -1};
    const std::vector<double> right{2, 3};
    std::vector<double> sum{10, 20};
    std::vector<double> products(2);
    CHECK(path.dot(2, x.data(), right.data()) == -1);
    path.accumulate(a, right.data(), sum.data());
    CHECK(sum == std::vector<double>{21, 36});
    path.sweep(a, {2, x.data(), right.data()}, x.data(), products.data(), sum.data());
    CHECK(matrix == std::vector<double>{4, 2, 9, 5});
    CHECK(products == std::vector<double>{2, 4});
    CHECK(sum == std::vector<double>{65, 60});
}

TEST_CASE("each path of this machine agrees with the scalar one") {
    for (const sg::kernels::Path& path : sg::kernels::paths().subspan(1)) {
        for (const Index rows : {1, 3, 8, 31, 77}) {
            for (const Index count : {0, 1, 4, 7}) {
                INFO(std::string(path.name), " on ", rows, " by ", count);
                CHECK(max_difference(outputs(path, rows, count), outputs(sg::kernels::paths()[0], rows, count)) <
                      1e-11);
            }
        }
    }
}

TEST_CASE("each path takes out the parts along a cosine basis") {
    constexpr Index rows = 37;
    constexpr Index count = 6;
    const sg::kernels::Store basis(rows, count + 1);
    for (Index j = 0; j <= count; ++j) {
        for (Index i = 0; i < rows; ++i) {
            basis.column(j)[i] = std::sqrt(2.0 / rows) * std::cos(std::acos(-1) * (i + 0.5) * (j + 1) / rows);
        }
    }
    const std::vector<double> weights{3, -1, 4, 1, -5, 9};
    const std::vector<double> rest(basis.column(count), basis.column(count) + rows);
    for (const sg::kernels::Path& path : sg::kernels::paths()) {
        std::vector<double> x = rest;
        std::vector<double> parts(count);
        path.accumulate(basis.first(count), weights.data(), x.data());
        path.deflate(basis.first(count), x.data(), parts.data());
        CHECK(max_difference(parts, weights) < 1e-13);
        CHECK(max_difference(x, rest) < 1e-13);
    }
}
