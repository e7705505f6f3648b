#include "dual.hpp"
#include "formats/assignment_file.hpp"

#include <subgrad/toolkit/text/words.hpp>

namespace duals {
namespace {

class Assignment : public sg::Objective {
public:
    using Objective::Objective;

    static constexpr sg::About about{
        .name = "assignment",
        .summary = "A lower bound on the cheapest generalised assignment, from an OR-Library file.",
        .details = "Maximises the sum over jobs j of min over agents i of (c_ij + u_i a_ij), less b'u, over u >= 0, "
                   "with one multiplier for each agent's capacity b_i. The maximum is the value of the linear "
                   "relaxation; it is unbounded where the jobs cannot fit even when split. The start is zero. The "
                   "primal solution has an entry for each agent and job, and its infeasibility is the largest "
                   "overload as a share of that agent's capacity.",
        .source = "Fisher (1981), The Lagrangian relaxation method for solving integer programming problems",
    };

    void setup() {
        const AssignmentProblem problem = chosen_instance();
        // The file's order, agent by agent, is that of a matrix with a column for each agent.
        using Table = Eigen::Map<const Eigen::MatrixXd>;
        costs_ = sign_ * Table(problem.costs.data(), problem.jobs, problem.agents).transpose();
        needs_ = Table(problem.needs.data(), problem.jobs, problem.agents).transpose();
        capacities_ = sg::ConstMap(problem.capacities.data(), problem.agents);
        choices_.resize(problem.jobs);

        constexpr double margin = 1e-6; // far above the rounding of a bound
        const sg::Vector highest_costs = costs_.colwise().maxCoeff();
        cost_bound_ = highest_costs.sum() + margin * highest_costs.lpNorm<1>();
        negative_costs_ = (-costs_.colwise().minCoeff()).cwiseMax(0.0);
        // No agent can use more than all the jobs need, however much capacity it has.
        const sg::Vector usable = needs_.rowwise().sum().cwiseMin(capacities_);
        units_ = usable.unaryExpr([](double amount) { return amount > 0 ? 1 / amount : 1; });
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = agents(),
                .convex = true,
                .maximise = sign_ > 0,
                .names = numbered_names("agent", agents()),
                .domain = "orthant",
                .value_meaning = sign_ > 0 ? "a lower bound on the cost of any assignment that fits the capacities"
                                           : "an upper bound on the profit of any assignment that fits the capacities"};
    }

    double evaluate(sg::In u, sg::Out g) {
        const double bound = lower_bound(u);
        if (g.size() != 0) {
            g = -capacities_;
            chosen_.indices.resize(choices_.size());
            for (sg::Index j = 0; j < jobs(); ++j) {
                const sg::Index i = choices_[j].agent;
                g[i] += needs_(i, j);
                chosen_.indices[j] = i + agents() * j;
            }
            g *= sign_;
        }
        if (bound > cost_bound_ && !std::exchange(is_infeasible_, true)) {
            host().note("No assignment fits the capacities, even with jobs split between agents: the bound has passed "
                        "the total of the worst agent for every job.");
        }
        return sign_ * bound;
    }

    /// Multipliers that show infeasibility span a ray along which the bound grows without limit.
    sg::Proof prove(sg::In u) {
        constexpr double far = 1e180; // a fall that vast calls for the ray test, and no product overflows
        const bool is_ray = is_infeasible_ && lower_bound(u) > cost_bound_;
        return {.candidate = is_ray ? sg::Vector(u / u.maxCoeff() * far) : sg::Vector()};
    }

    void precondition(sg::In in, sg::Out out) const { out = units_.cwiseProduct(in); }
    void precondition_transpose(sg::In in, sg::Out out) const { precondition(in, out); }

    [[nodiscard]] sg::Index primal_length() const { return costs_.size(); }
    [[nodiscard]] std::string primal_name(sg::Index k) const {
        return sg::concat("job_", k / agents() + 1, "_agent_", k % agents() + 1);
    }
    sg_sparse_vector latest_primal() { return chosen_.view(); }

    [[nodiscard]] sg::PrimalAssessment assess_primal(sg::In x) const {
        const Eigen::Map<const Eigen::MatrixXd> shares(x.data(), agents(), jobs());
        const sg::Vector overloads = needs_.cwiseProduct(shares).rowwise().sum() - capacities_;
        return {sign_ * costs_.cwiseProduct(shares).sum(), std::max(0.0, overloads.cwiseProduct(units_).maxCoeff())};
    }

private:
    struct Choice {
        double cost;
        sg::Index agent;
    };

    [[nodiscard]] sg::Index agents() const { return costs_.rows(); }
    [[nodiscard]] sg::Index jobs() const { return costs_.cols(); }

    [[nodiscard]] AssignmentProblem chosen_instance() const {
        std::vector<AssignmentProblem> problems = read_assignments(open_data(host()));
        const std::string holds = sg::concat(file_, " holds ", sg::text::counted(std::ssize(problems), "instance"));
        if (instance_ > std::ssize(problems)) {
            throw sg::InvalidInput(holds, ", so there is no instance=", instance_.value_or(1));
        }
        if (!instance_ && problems.size() > 1) {
            host().note(holds, ", and this is the first; instance= chooses another.");
        }
        return std::move(problems[instance_.value_or(1) - 1]);
    }

    [[nodiscard]] Choice cheapest_agent(sg::In u, sg::Index job) const {
        Choice best{sg::infinity, 0};
        for (sg::Index i = 0; i < agents(); ++i) {
            const double cost = costs_(i, job) + u[i] * needs_(i, job);
            best.agent = cost < best.cost ? i : best.agent;
            best.cost = std::min(best.cost, cost);
        }
        return best;
    }

    /// Leaves each job's cheapest agent in `choices_`.
    double lower_bound(sg::In u) {
        for_ranges(host(), jobs(), agents(), [&](sg::Index first, sg::Index last) {
            for (sg::Index j = first; j < last; ++j) {
                choices_[j] = cheapest_agent(u, j);
            }
        });
        BoundSum bound;
        for (sg::Index j = 0; j < jobs(); ++j) {
            bound.add(choices_[j].cost, epsilon * (std::abs(choices_[j].cost) + negative_costs_[j]));
        }
        for (sg::Index i = 0; i < agents(); ++i) {
            bound.add(-u[i] * capacities_[i], epsilon * u[i] * capacities_[i]);
        }
        return bound.value();
    }

    std::string file_ = input_file("data", sg::required, "A generalised assignment file in the format of OR-Library.");
    std::optional<std::int64_t> instance_ = optional_integer(
        "instance", "[1, inf)", "Which instance of a file that holds several; the first if not given.");
    double sign_ =
        choice("sense", "min", "min|max",
               "With max the file holds profits, as gap1 to gap12 do, and the value is an upper bound.") == "max"
            ? -1
            : 1;

    Eigen::MatrixXd costs_; ///< a column for each job; profits are negated
    Eigen::MatrixXd needs_;
    sg::Vector capacities_;
    sg::Vector negative_costs_; ///< how far below zero each job's costs go, which bounds the cancellation in its
                                ///< Lagrangian costs
    sg::Vector units_;
    double cost_bound_ = 0; ///< safely above the cost of every assignment
    bool is_infeasible_ = false;
    std::vector<Choice> choices_;
    Selection chosen_;
};

} // namespace

SG_COMPONENT(Assignment)

} // namespace duals
