#include "helpers/walk.hpp"

namespace {

class Descent : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "descent",
        .summary = "Conjugate subgradients that move only downhill (a reconstruction).",
        .details = "y = P(x - t p) with t = length/|p|. If f(y) <= f(x) - theta t |p|^2, x moves to y and p becomes "
                   "the subgradient there. Otherwise x stays (a null step), and p becomes the shortest vector between "
                   "p and that subgradient. When |p| <= eta, length and eta are multiplied by sigma and p starts again "
                   "from the subgradient at x. On a set, p is first replaced by (x - y)/t. The method has converged at "
                   "a best point where the subgradient is zero, or the set leaves no descent along it beyond the "
                   "tolerance.",
        .source = "A reconstruction of DSGM, after Konnov (1982, 1984), from the outline in Konnov, A non-monotone "
                  "conjugate subgradient type method for minimization of convex functions. Only sigma is published "
                  "there; theta and eta are those of its CSGI",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;

    void start(sg::In x) {
        walk_ = first_order::Walk(*this, x);
        direction_ = walk_.current().subgradient;
        first_norm_ = walk_.current().found.subgradient_norm;
        scale_ = 1;
    }

    sg::Iteration iterate() {
        if (first_norm_ == 0) {
            return walk_.report(0);
        }
        double step = scale_ * length_ / direction_.stableNorm();
        walk_.try_step(step, direction_);
        const double norm = direction_.stableNorm();
        if (walk_.descends_by(theta_ * step * norm * norm)) {
            ++descent_steps_;
            walk_.accept();
            direction_ = walk_.current().subgradient;
        } else {
            learn_from_null_step();
        }
        return walk_.report(step);
    }

private:
    /// Where the objective is not convex, or rounding rules, p may fail to shrink. Then the step was too long.
    void learn_from_null_step() {
        ++null_steps_;
        const double before = direction_.stableNorm();
        first_order::shorten(direction_, walk_.trial().subgradient);
        const double after = direction_.stableNorm();
        if (after <= scale_ * eta_ * first_norm_ || after >= before) {
            ++norm_restarts_;
            scale_ *= sigma_;
            direction_ = walk_.current().subgradient;
        }
    }

    double length_ = real("length", 1, "(0, inf)", "The length of the first steps.");
    double theta_ = real("theta", 0.3, "(0, 1)", "The share of the predicted fall that makes a descent step.");
    double eta_ = real("eta", 0.4, "(0, inf)", "The first eta, as a multiple of the first subgradient's norm.");
    double sigma_ = real("sigma", 0.6, "(0, 1)", "The ratio by which length and eta shrink.");
    double& descent_steps_ = counter("descent_steps");
    double& null_steps_ = counter("null_steps");
    double& norm_restarts_ = counter("norm_restarts");

    first_order::Walk walk_;
    sg::Vector direction_;
    double first_norm_ = 0;
    double scale_ = 1;
};

} // namespace

SG_COMPONENT(Descent)
