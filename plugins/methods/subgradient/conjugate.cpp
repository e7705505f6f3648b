#include "helpers/walk.hpp"

namespace {

class Conjugate : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "conjugate",
        .summary = "Conjugate subgradients with an adaptive step and no line search.",
        .details =
            "y = P(x - t p), and then p becomes the shortest vector between p and the subgradient at y. Unless f(y) <= "
            "f(x) - theta t |p|^2, t falls to sigma^s beta/(m + 1), after s such failures since the m-th distance "
            "restart. x moves to y unless f(y) > mu. p starts again from a subgradient when |p| <= eta (a norm "
            "restart) or the path since the last restart is longer than d, or t is down to rounding (a distance "
            "restart). csgi divides the first "
            "eta and d by m + 1, and multiplies them by restart-sigma at each norm restart since the last distance "
            "restart. csgm divides them by 1 + the number of restarts, and csgm-l counts only norm restarts for eta. "
            "On a set, p is first replaced by (x - y)/t. The method has converged at a best point where the "
            "subgradient is zero, or the set leaves no descent along it beyond the tolerance.",
        .source = "Konnov, A non-monotone conjugate subgradient type method for minimization of convex functions: "
                  "CSGM of section 3, and its variant and CSGI of section 4. The constants are those of CSGI in "
                  "section 5",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;

    void start(sg::In x) {
        walk_ = first_order::Walk(*this, x);
        level_ = level_for(walk_.current().found.value);
        first_norm_ = walk_.current().found.subgradient_norm;
        count_ = {};
        step_ = beta_;
        restart();
    }

    sg::Iteration iterate() {
        if (direction_.stableNorm() <= least_norm_) {
            ++norm_restarts_;
            ++count_.norm_restarts;
            ++count_.recent_norm_restarts;
            restart();
        }
        walk_.try_step(step_, direction_);
        const double step = step_;
        const double norm = direction_.stableNorm();
        path_ += step * norm;
        if (walk_.descends_by(theta_ * step * norm * norm)) {
            ++descent_steps_;
        } else {
            step_ = std::pow(sigma_, ++count_.failures) * full_step();
        }
        const bool within_level = walk_.trial().found.value <= level_;
        if (within_level) {
            walk_.accept();
        } else {
            ++rejected_steps_;
        }
        // The proofs count on ever shorter steps to cover the distance in the end, which rounding forbids.
        const bool step_is_lost = step_ < std::numeric_limits<double>::epsilon() * full_step();
        if (within_level && (path_ > longest_path_ || step_is_lost)) {
            restart_for_distance();
        } else {
            first_order::shorten(direction_, walk_.trial().subgradient);
        }
        return walk_.report(step);
    }

private:
    /// The paper's indices. They are real numbers because they serve only as divisors and exponents.
    struct Counts {
        double distance_restarts = 0;    ///< m
        double norm_restarts = 0;        ///< l of CSGM
        double recent_norm_restarts = 0; ///< l of CSGI
        double failures = 0;             ///< s
    };

    [[nodiscard]] double level_for(double first_value) const {
        const double sign = problem().has(SG_TRAIT_MAXIMISATION) ? -1 : 1;
        if (mu_ && sign * *mu_ < first_value) {
            throw sg::InvalidInput("mu is ", *mu_, ", which the start's value does not reach; give ",
                                   sign * first_value, sign > 0 ? " or more" : " or less");
        }
        return mu_ ? sign * *mu_ : first_value;
    }

    [[nodiscard]] double full_step() const { return beta_ / (count_.distance_restarts + 1); }

    void restart_for_distance() {
        ++distance_restarts_;
        ++count_.distance_restarts;
        count_.recent_norm_restarts = count_.failures = 0;
        step_ = full_step();
        restart();
    }

    void restart() {
        direction_ = walk_.current().subgradient;
        path_ = 0;
        const double share =
            variant_ == "csgi" ? std::pow(restart_sigma_, count_.recent_norm_restarts) / (count_.distance_restarts + 1)
                               : 1 / (count_.norm_restarts + count_.distance_restarts + 1);
        least_norm_ = eta_ * first_norm_ * (variant_ == "csgm-l" ? 1 / (count_.norm_restarts + 1) : share);
        longest_path_ = distance_ * beta_ * first_norm_ * share;
    }

    std::string variant_ = choice("variant", "csgi", "csgi|csgm|csgm-l", "How eta and d shrink.");
    double theta_ = real("theta", 0.3, "(0, 1)", "The share of the predicted fall that makes a descent step.");
    double beta_ = real("beta", 0.05, "(0, inf)", "The first step size.");
    double eta_ = real("eta", 0.4, "(0, inf)", "The first eta, as a multiple of the first subgradient's norm.");
    double distance_ = real("distance", 1 / 0.7, "(0, inf)", "The first d, as a multiple of the first step's length.");
    double sigma_ = real("sigma", 0.8, "(0, 1)", "What a step without descent multiplies the step size by.");
    double restart_sigma_ =
        real("restart-sigma", 0.8, "(0, 1)", "What a norm restart of csgi multiplies eta and d by.");
    std::optional<double> mu_ =
        optional_real("mu", "[-inf, inf]", "The worst value that an iterate may have. By default, that of the start.");
    double& norm_restarts_ = counter("norm_restarts");
    double& distance_restarts_ = counter("distance_restarts");
    double& descent_steps_ = counter("descent_steps");
    double& rejected_steps_ = counter("rejected_steps");

    first_order::Walk walk_;
    sg::Vector direction_;
    Counts count_;
    double level_ = 0;
    double first_norm_ = 0;
    double step_ = 0;
    double path_ = 0;
    double least_norm_ = 0;
    double longest_path_ = 0;
};

} // namespace

SG_COMPONENT(Conjugate)
