#include "reductions.hpp"
#include "tr48_data.hpp"

namespace suites {
namespace {

struct Tr48 : sg::Objective {
    static constexpr sg::About about{
        .name = "tr48",
        .summary = "The dual of a transportation problem: convex, 48 variables.",
        .details = "f = sum_j d_j max_i (x_i - a_ij) - sum_i s_i x_i, for costs a, demands d and supplies s. The "
                   "suggested box is centred on a minimiser, which removes the difficulty.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() {
        return centred(convex(Vector::Zero(tr48::size), -638565), sg::ConstMap(tr48::minimiser.data(), tr48::size));
    }

    std::array<std::array<double, tr48::size>, tr48::size> cost = {};

    void setup() {
        std::size_t next = 0;
        for (int i = 0; i < tr48::size; ++i) {
            cost[i][i] = tr48::diagonal_cost;
            for (int j = i + 1; j < tr48::size; ++j) {
                cost[i][j] = cost[j][i] = tr48::costs[next++];
            }
        }
    }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        // Supply equals demand, so a common shift changes nothing; removing it keeps the digits of the costs.
        std::array<double, tr48::size> price{};
        double value = 0;
        for (int i = 0; i < tr48::size; ++i) {
            price[i] = x[i] - x[0];
            value -= tr48::supplies[i] * price[i];
        }
        g = -sg::ConstMap(tr48::supplies.data(), g.size());
        for (int j = 0; j < tr48::size; ++j) {
            const Peak best = highest(tr48::size, [&](Index i) { return price[i] - cost[j][i]; });
            value += tr48::demands[j] * best.term;
            if (g.size() != 0) {
                g[best.index] += tr48::demands[j];
            }
        }
        return finite_or_infinity(value);
    }
};

} // namespace

SG_COMPONENT(Tr48)

} // namespace suites
