#include "instance.hpp"

#include <map>

namespace boxes {
namespace {

const std::map<std::string, Instance (*)(sg::Index, sg::Random&)> generators = {
    {"lasso", lasso},
    {"total-variation", total_variation},
    {"deviations", deviations},
    {"support-vectors", support_vectors},
    {"enclosing-ball", enclosing_ball},
    {"covering-dual", covering_dual},
    {"membrane", membrane},
    {"group-lasso", group_lasso},
    {"auction", auction},
    {"matrix-game", matrix_game},
    {"largest-eigenvalue", largest_eigenvalue},
    {"phase-retrieval", phase_retrieval},
    {"robust-pca", robust_pca},
};

class BlackBox : public sg::Objective {
public:
    using Objective::Objective;
    static constexpr sg::About about{.name = "black-box", .summary = "A generated problem that hides its structure."};

    void setup() {
        const auto generator = generators.find(kind_);
        if (generator == generators.end()) {
            std::string kinds;
            for (const auto& each : generators) {
                kinds += " " + each.first;
            }
            throw sg::InvalidInput("there is no kind '", kind_, "'; choose from", kinds);
        }
        sg::Random random(static_cast<std::uint64_t>(seed_));
        instance_ = generator->second(n_, random);
        unwanted_.resize(instance_.minimiser.size());
        optimum_ = instance_.function(instance_.minimiser, unwanted_);
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = instance_.minimiser.size(),
                .convex = instance_.convex,
                .start = instance_.start,
                .domain = instance_.domain,
                .known_optimum = optimum_};
    }

    double evaluate(sg::In x, sg::Out g) { return instance_.function(x, g.size() != 0 ? g : sg::Out(unwanted_)); }

private:
    std::string kind_ = text("kind", sg::required, "Which problem.");
    std::int64_t n_ = integer("n", 5000, "[30, 1000000]", "The number of variables.");
    std::int64_t seed_ = integer("seed", 1, "[0, inf)", "Of the data.");
    double& optimum_ = counter("optimum");
    Instance instance_;
    sg::Vector unwanted_;
};

SG_COMPONENT(BlackBox)

} // namespace
} // namespace boxes
