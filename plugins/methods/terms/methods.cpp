#include "terms_method.hpp"

namespace terms_methods {
namespace {

struct Terms : TermsMethod {
    using TermsMethod::TermsMethod;
    static constexpr sg::About about{
        .name = "terms",
        .summary = "Solves a problem that offers its terms, with a proof, by the method that suits its size.",
        .details = "Uses interior-point where a factorisation is cheap. Where it is dear and nearly every variable has "
                   "curvature, dual-ascent or primal-dual is tried first. Where it would not fit, they are all that "
                   "is used.",
    };

    sg::Iteration iterate() { return conclude(sg::solvers::solve(incumbent())); }
};

struct InteriorPoint : TermsMethod {
    using TermsMethod::TermsMethod;
    static constexpr sg::About about{
        .name = "interior-point",
        .summary = "A primal-dual interior-point method for a problem that offers its terms.",
        .details =
            "Each iteration factorises normal equations, dense or sparse, on the smaller side. A tall problem is "
            "solved on a working set of rows, and a wide one on a working set of variables. The last iterate is "
            "projected on the optimal face, so a variable that a kink or a bound holds lies exactly on it.",
        .source = "Mehrotra (1992), On the implementation of a primal-dual interior point method",
    };

    sg::Iteration iterate() {
        return conclude(sg::solvers::solve_by_interior_point(incumbent(), sg::solvers::Start::anywhere, sg::infinity));
    }
};

struct PrimalDual : TermsMethod {
    using TermsMethod::TermsMethod;
    static constexpr sg::About about{
        .name = "primal-dual",
        .summary = "A matrix-free method for a problem that offers its terms.",
        .details =
            "The primal-dual hybrid gradient method with diagonal steps. Each iteration multiplies by the matrix "
            "and by its transpose. It is accelerated where every variable has curvature, and restarted "
            "otherwise.",
        .source = "Chambolle and Pock (2011), A first-order primal-dual algorithm for convex problems with "
                  "applications to imaging",
    };

    sg::Iteration iterate() { return conclude(sg::solvers::solve_by_primal_dual(incumbent(), sg::infinity)); }
};

struct DualAscent : TermsMethod {
    using TermsMethod::TermsMethod;
    static constexpr sg::About about{
        .name = "dual-ascent",
        .summary = "Coordinate ascent on the dual of a problem that offers its terms.",
        .details = "Each iteration is a sweep over the rows in random order. It suits long, sparse rows with an l2 "
                   "penalty, as in a support vector machine. It takes no norms.",
        .source = "Hsieh, Chang, Lin, Keerthi and Sundararajan (2008), A dual coordinate descent method for "
                  "large-scale linear SVM",
    };

    void setup() {
        TermsMethod::setup();
        if (!model().summands().groups.empty()) {
            throw sg::InvalidInput("it needs terms without norms; the method primal-dual would work");
        }
    }

    sg::Iteration iterate() { return conclude(sg::solvers::solve_by_dual_ascent(incumbent(), sg::infinity)); }
};

SG_COMPONENT(Terms)
SG_COMPONENT(InteriorPoint)
SG_COMPONENT(PrimalDual)
SG_COMPONENT(DualAscent)

} // namespace
} // namespace terms_methods
