#include "sqp_run.hpp"

namespace constrained {
namespace {

class Sqp : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "sqp",
        .summary = "Sequential quadratic programming with BFGS, for constraint functions of any shape.",
        .details = "Each step minimises a BFGS model of the Lagrangian plus an l1 penalty on the linearised "
                   "constraints, within the bounds. The penalty rises only until the step makes for feasibility. A "
                   "weak Wolfe line search lets the model learn the kinks of the objective and the constraints. It "
                   "converges where a combination of nearby subgradients shows a feasible point to be stationary. An "
                   "iteration takes about n k^2 + n^2 operations for k active constraints and bounds.",
        .source = "Curtis, Mitchell and Overton (2017), A BFGS-SQP method for nonsmooth, nonconvex, constrained "
                  "optimization and its evaluation using relative minimization profiles",
        .needs = SG_TRAIT_BOX,
    };
    static constexpr sg_traits handled_traits = SG_TRAIT_CONSTRAINTS;

    void setup() const {
        // The factor, a column for each row and two for each variable, and a QR factorisation.
        const auto n = static_cast<double>(problem().n());
        host().require_memory(sizeof(double) * n * (5 * n + static_cast<double>(problem().constraints().count)),
                              "its dense matrices, which augmented-lagrangian does without,");
    }
    void start(sg::In x) { run_ = std::make_unique<SqpRun>(*this, x); }
    sg::Iteration iterate() { return run_->iterate(); }

private:
    std::unique_ptr<SqpRun> run_;
};

SG_COMPONENT(Sqp)

} // namespace
} // namespace constrained
