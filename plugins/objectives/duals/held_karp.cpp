#include "edge_screen.hpp"

namespace duals {
namespace {

class HeldKarp : public sg::Objective {
public:
    using Objective::Objective;

    static constexpr sg::About about{
        .name = "held-karp",
        .summary = "A lower bound on the shortest travelling salesman's tour, from a symmetric TSPLIB file.",
        .details = "Maximises the weight of the lightest 1-tree less 2 sum of u_i, where an edge weighs "
                   "d_ij + u_i + u_j and each city has a free multiplier. A 1-tree is a spanning tree of all cities "
                   "but the first, with two edges from the first. The maximum is the value of the subtour relaxation. "
                   "Each city starts at minus half the distance to its second nearest neighbour. The primal solution "
                   "has an entry for each edge. The counter edge_surveys is how often all edges were examined.",
        .source = "Held and Karp (1971), The traveling-salesman problem and minimum spanning trees: part II",
    };

    void setup() {
        const TourProblem problem = read_tsplib(open_data(host()));
        if (problem.has_fixed_edges) {
            host().note("The fixed edges of ", file_,
                        " are not enforced, so the bound also holds for tours without them.");
        }
        cities_ = static_cast<std::int32_t>(problem.cities);
        first_number_ = problem.first_number;
        screen_ = std::make_unique<EdgeScreen>(host(), problem);
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        sg::Vector start(cities_);
        const sg::Vector no_penalties = sg::Vector::Zero(cities_);
        for (std::int32_t city = 0; city < cities_; ++city) {
            start[city] = -two_lightest_edges(city, no_penalties)[1].weight / 2;
        }
        return {.dimension = cities_,
                .convex = true,
                .maximise = true,
                .start = start,
                .names = numbered_names("city", cities_, first_number_),
                .value_meaning = "a lower bound on the length of any tour"};
    }

    double evaluate(sg::In u, sg::Out g) {
        if (!(u.lpNorm<1>() < 1e300)) {
            return sg::undefined;
        }
        one_tree_ = spanning_tree_.of(screen_->candidates(u), cities_);
        for (const Edge& edge : two_lightest_edges(0, u)) {
            one_tree_.push_back(edge);
        }
        surveys_ = static_cast<double>(screen_->scans());

        // Rounded weights may favour another tree than the true ones, so the error allows for any pair of penalties.
        const double largest_penalty = u.lpNorm<Eigen::Infinity>();
        BoundSum bound;
        for (const Edge& edge : one_tree_) {
            bound.add(edge.weight, epsilon * (std::abs(edge.weight) + largest_penalty));
        }
        for (const double penalty : u) {
            bound.add(-2 * penalty);
        }
        if (g.size() != 0) {
            g.setConstant(-2);
            chosen_.indices.clear();
            for (const Edge& edge : one_tree_) {
                g[edge.high] += 1;
                g[edge.low] += 1;
                chosen_.indices.push_back(edge_index(edge.high, edge.low));
            }
        }
        return bound.value();
    }

    [[nodiscard]] sg::Index primal_length() const { return edge_index(cities_, 0); }
    [[nodiscard]] std::string primal_name(sg::Index edge) const {
        const auto high = static_cast<sg::Index>((1 + std::sqrt(1 + 8 * static_cast<double>(edge))) / 2);
        return sg::concat("edge_", edge - edge_index(high, 0) + first_number_, '_', high + first_number_);
    }
    sg_sparse_vector latest_primal() { return chosen_.view(); }

    [[nodiscard]] sg::PrimalAssessment assess_primal(sg::In x) const {
        sg::Vector excess = sg::Vector::Constant(cities_, -2);
        double length = 0;
        for (sg::Index high = 1; high < cities_; ++high) {
            const auto shares = x.segment(edge_index(high, 0), high);
            length += shares.dot(screen_->distances(high).head(high));
            excess.head(high) += shares;
            excess[high] += shares.sum();
        }
        return {length, excess.lpNorm<Eigen::Infinity>()};
    }

private:
    [[nodiscard]] std::array<Edge, 2> two_lightest_edges(std::int32_t city, sg::In u) const {
        const sg::ConstMap distances = screen_->distances(city);
        std::array<Edge, 2> lightest{{{sg::infinity, 0, 0}, {sg::infinity, 0, 0}}};
        for (std::int32_t other = 0; other < cities_; ++other) {
            const double weight = distances[other] + (u[city] + u[other]);
            if (weight < lightest[1].weight && other != city) {
                lightest[1] = {weight, std::max(city, other), std::min(city, other)};
                if (weight < lightest[0].weight) {
                    std::swap(lightest[0], lightest[1]);
                }
            }
        }
        return lightest;
    }

    std::string file_ = input_file("data", sg::required, "A symmetric problem in the format of TSPLIB.");
    double& surveys_ = counter("edge_surveys");
    std::int32_t cities_ = 0;
    std::int64_t first_number_ = 1;
    std::unique_ptr<EdgeScreen> screen_;
    SpanningTree spanning_tree_;
    std::vector<Edge> one_tree_;
    Selection chosen_;
};

} // namespace

SG_COMPONENT(HeldKarp)

} // namespace duals
