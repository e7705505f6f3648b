#include "reductions.hpp"

namespace suites {
namespace {

struct Maxquad : sg::Objective {
    static constexpr sg::About about{
        .name = "maxquad",
        .summary = "Lemaréchal's largest of five quadratics: convex, 10 variables.",
        .details = "f = max x'A_k x - b_k'x over k = 1..5. A_k is symmetric, with A_k(i, j) = exp(i/j) cos(i j) "
                   "sin(k) for i < j, and A_k(i, i) = (i/10) |sin(k)| + the sum of |A_k(i, j)| over the other j. "
                   "b_k(i) = exp(i/k) sin(i k).",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(Vector::Ones(size), -0.841408334596); }

    static constexpr int size = 10;
    using Row = std::array<double, size>;
    struct Quadratic {
        std::array<Row, size> a{};
        Row b{};
    };
    std::array<Quadratic, 5> pieces = {};

    void setup() {
        for (int k = 1; k <= 5; ++k) {
            auto& [a, b] = pieces[k - 1];
            for (int i = 1; i <= size; ++i) {
                double& diagonal = a[i - 1][i - 1];
                diagonal = i / 10.0 * std::abs(std::sin(k));
                for (int j = 1; j <= size; ++j) {
                    if (j != i) {
                        const double ratio = static_cast<double>(std::min(i, j)) / std::max(i, j);
                        a[i - 1][j - 1] = std::exp(ratio) * std::cos(i * j) * std::sin(k);
                        diagonal += std::abs(a[i - 1][j - 1]);
                    }
                }
                b[i - 1] = std::exp(static_cast<double>(i) / k) * std::sin(i * k);
            }
        }
    }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        const auto product = [&](Index k, Index i) { return sg::ConstMap(pieces[k].a[i].data(), size).dot(x); };
        const Peak peak = highest(std::ssize(pieces), [&](Index k) {
            return sum_of(size, 0.0, [&](Index i) { return x[i] * (product(k, i) - pieces[k].b[i]); });
        });
        for (Index i = 0; i < g.size(); ++i) {
            g[i] = 2 * product(peak.index, i) - pieces[peak.index].b[i];
        }
        return finite_or_infinity(peak.term);
    }
};

} // namespace

SG_COMPONENT(Maxquad)

} // namespace suites
