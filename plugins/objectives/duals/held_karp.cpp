#include "dual.hpp"
#include "one-tree/edge_screen.hpp"

namespace duals {
namespace {

class HeldKarp : public sg::Objective {
public:
    using Objective::Objective;

    static constexpr sg::About about{
        .name = "held-karp",
        .summary = "A lower bound on the shortest travelling salesman's tour, from a symmetric TSPLIB file.",
        .details =
            "Maximises the weight of the lightest 1-tree less 2 sum of u_i, where an edge weighs "
            "d_ij + u_i + u_j and each city has a free multiplier. A 1-tree is a spanning tree of all cities "
            "but the first, with two edges from the first. The maximum is the value of the subtour relaxation. "
            "Each city starts at minus half the distance to its second nearest neighbour. The primal solution "
            "has an entry for each edge. The counter edge_surveys is how often the edges near the tree were sought.",
        .source = "Held and Karp (1971), The traveling-salesman problem and minimum spanning trees: part II",
    };

    void setup() {
        // Measured at its peak, which is mostly the near edges and their copies in the search for a tree.
        constexpr double bytes_per_city = 1500;
        tour_ = read_tsplib(open_data(host()));
        if (tour_.has_fixed_edges) {
            host().note("The fixed edges of ", file_,
                        " are not enforced, so the bound also holds for tours without them.");
        }
        cities_ = static_cast<std::int32_t>(tour_.cities);
        host().require_memory(bytes_per_city * cities_, sg::concat("a 1-tree of ", cities_, " cities"));
        from_first_ = sg::Vector::Zero(cities_);
        for (std::int32_t city = 1; city < cities_; ++city) {
            from_first_[city] = tour_.distance(0, city);
        }
        city_tree_ = std::make_unique<CityTree>(tour_);
        screen_ = std::make_unique<EdgeScreen>(host(), tour_, *city_tree_);
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        sg::Vector start(cities_);
        start[0] = -edges_of_first_city(sg::Vector::Zero(cities_)).second.weight / 2;
        for (std::int32_t city = 1; city < cities_; ++city) {
            LightestTwo nearest = city_tree_->two_nearest(city);
            nearest.consider({from_first_[city], city, 0});
            start[city] = -nearest.second.weight / 2;
        }
        return {.dimension = cities_,
                .convex = true,
                .maximise = true,
                .start = start,
                .names = numbered_names("city", cities_, tour_.first_number),
                .value_meaning = "a lower bound on the length of any tour"};
    }

    double evaluate(sg::In u, sg::Out g) {
        constexpr double most_penalties = 1e300; // no sum may overflow
        if (!(u.lpNorm<1>() < most_penalties)) {
            return sg::undefined;
        }
        one_tree_ = spanning_tree_.of(screen_->candidates(u), cities_);
        const LightestTwo closing = edges_of_first_city(u);
        one_tree_.insert(one_tree_.end(), {closing.first, closing.second});
        surveys_ = static_cast<double>(screen_->surveys());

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
        return sg::concat("edge_", edge - edge_index(high, 0) + tour_.first_number, '_', high + tour_.first_number);
    }
    sg_sparse_vector latest_primal() { return chosen_.view(); }

    [[nodiscard]] sg::PrimalAssessment assess_primal(sg::In x) const {
        sg::Vector excess = sg::Vector::Constant(cities_, -2);
        double length = 0;
        for (sg::Index high = 1; high < cities_; ++high) {
            for (sg::Index low = 0; low < high; ++low) {
                if (const double share = x[edge_index(high, low)]; share != 0) {
                    length += share * tour_.distance(high, low);
                    excess[high] += share;
                    excess[low] += share;
                }
            }
        }
        return {length, excess.lpNorm<Eigen::Infinity>()};
    }

private:
    [[nodiscard]] LightestTwo edges_of_first_city(sg::In u) const {
        LightestTwo lightest;
        for (std::int32_t city = 1; city < cities_; ++city) {
            lightest.consider({from_first_[city] + (u[0] + u[city]), city, 0});
        }
        return lightest;
    }

    std::string file_ = input_file("data", sg::required, "A symmetric problem in the format of TSPLIB.");
    double& surveys_ = counter("edge_surveys");
    std::int32_t cities_ = 0;
    TourProblem tour_;
    sg::Vector from_first_; ///< the distances from the first city
    std::unique_ptr<CityTree> city_tree_;
    std::unique_ptr<EdgeScreen> screen_;
    SpanningTree spanning_tree_;
    std::vector<Edge> one_tree_;
    Selection chosen_;
};

} // namespace

SG_COMPONENT(HeldKarp)

} // namespace duals
