#include "reductions.hpp"

namespace suites {
namespace {

struct DcPoly : Scalable {
    static constexpr sg::About about{
        .name = "dc-poly",
        .summary = "A stand-in: dc-maxl of a polynomial's values; nonconvex, any size.",
        .details = "f = 20 max |s_j| - sum |s_j|, with s_j = sum_i (x_i - 1/n) (j/20)^(i-1) for j = 1..20. This is a"
                   " stand-in for problem P32 of Dinc Yalcin (2022), Problem 6 of Bagirov and Ugon (2011), whose "
                   "definition was not available. It is a different function, so its results cannot be compared with"
                   " those published.",
        .source = sources::joki,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Unit(n, 0) / static_cast<double>(n), 0); }

    static constexpr int node_count = 20;
    /// The powers of each node, as far as they go before they underflow.
    std::array<std::vector<double>, node_count> powers = {};

    void setup() {
        for (int j = 0; j < node_count; ++j) {
            const double node = (j + 1.0) / node_count;
            double power = 1;
            while (std::ssize(powers[j]) < n && std::isnormal(power)) {
                powers[j].push_back(power);
                power *= node;
            }
        }
    }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        const auto row = [this](int j) { return sg::ConstMap(powers[j].data(), std::ssize(powers[j])); };
        Eigen::Matrix<double, node_count, 1> values;
        Eigen::Matrix<double, node_count, 1> slopes;
        for (int j = 0; j < node_count; ++j) {
            values[j] = (row(j).array() * (x.head(row(j).size()).array() - 1 / static_cast<double>(n))).sum();
        }
        const double value = spread(values, slopes);
        if (g.size() != 0) {
            g.setZero();
            for (int j = 0; j < node_count; ++j) {
                g.head(row(j).size()) += slopes[j] * row(j);
            }
        }
        return value;
    }
};

} // namespace

SG_COMPONENT(DcPoly)

} // namespace suites
