// A third party's Lagrangian dual: cover the edges of a ring by its nodes.
// For an odd ring with equal costs, the only primal solution is 1/2 at each node, and the dual 1/2 on each edge.
#include <subgrad/subgrad.hpp>

namespace {

struct RingCover : sg::Objective {
    static constexpr sg::About about{.name = "ring-cover", .summary = "The dual of covering a ring's edges."};
    sg::Index n = integer("n", 7, "[3, inf)", "The nodes.");
    double odd_cost = real("odd_cost", 1, "(0, inf)", "The cost of node 1, node 3 and so on. The others cost 1.");
    std::vector<std::int64_t> chosen = {};
    std::vector<double> ones = {};

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = n, .convex = true, .maximise = true, .domain = "orthant"};
    }

    double evaluate(sg::In prices, sg::Out g) {
        double value = prices.sum();
        std::vector<std::int64_t> nodes;
        for (sg::Index node = 0; node < n; ++node) {
            if (const double reduced_cost = cost(node) - prices[node] - prices[next(node)]; reduced_cost < 0) {
                value += reduced_cost;
                nodes.push_back(node);
            }
        }
        if (g.size() > 0) {
            chosen = nodes;
            g.setOnes();
            for (const sg::Index node : chosen) {
                g[node] -= 1;
                g[next(node)] -= 1;
            }
        }
        return value;
    }

    [[nodiscard]] sg::Index primal_length() const { return n; }
    static std::string primal_name(sg::Index node) { return sg::concat("node", node + 1); }
    sg_sparse_vector latest_primal() {
        ones.assign(chosen.size(), 1);
        return {sizeof(sg_sparse_vector), std::ssize(chosen), chosen.data(), ones.data()};
    }
    [[nodiscard]] sg::PrimalAssessment assess_primal(sg::In shares) const {
        double total = 0;
        double shortfall = 0;
        for (sg::Index node = 0; node < n; ++node) {
            total += cost(node) * shares[node];
            shortfall = std::max(shortfall, 1 - shares[node] - shares[next(node)]);
        }
        return {total, shortfall};
    }

    [[nodiscard]] double cost(sg::Index node) const { return node % 2 == 0 ? odd_cost : 1; }
    [[nodiscard]] sg::Index next(sg::Index node) const { return (node + 1) % n; }
};

} // namespace

SG_COMPONENT(RingCover)
