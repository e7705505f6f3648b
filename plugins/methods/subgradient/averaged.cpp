#include "helpers/walk.hpp"

namespace {

class Averaged : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "averaged",
        .summary = "Non-monotone steps along the mean of recent subgradients (a reconstruction).",
        .details = "x <- P(x - t p), where p is the mean of the subgradients since the last restart. It restarts when "
                   "|p| <= eta or the path since the last restart is longer than d. A restart multiplies t, eta and d "
                   "by sigma, unless the path ended lower than it began. On a set, p is first replaced by the move "
                   "made, over t. The method has converged at a best point where the subgradient is zero, or the set "
                   "leaves no descent along it beyond the tolerance.",
        .source = "A reconstruction of NASGM, after Chepurnoi (1981), from the outline in Konnov, A non-monotone "
                  "conjugate subgradient type method for minimization of convex functions. Only sigma is published "
                  "there; the other constants are those of its CSGI",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;

    void start(sg::In x) {
        walk_ = first_order::Walk(*this, x);
        first_norm_ = walk_.current().found.subgradient_norm;
        scale_ = 1;
        restart();
    }

    sg::Iteration iterate() {
        double step = scale_ * size_;
        walk_.try_step(step, mean_);
        walk_.accept();
        const double length = step * mean_.stableNorm();
        path_ += length;
        mean_ += (walk_.current().subgradient - mean_) / ++terms_;
        const bool is_short = length == 0 || mean_.stableNorm() <= scale_ * eta_ * first_norm_;
        if (is_short || path_ > scale_ * distance_ * size_ * first_norm_) {
            ++(is_short ? norm_restarts_ : distance_restarts_);
            scale_ *= walk_.current().found.value < value_at_restart_ ? 1 : sigma_;
            restart();
        }
        return walk_.report(step);
    }

private:
    void restart() {
        mean_ = walk_.current().subgradient;
        value_at_restart_ = walk_.current().found.value;
        terms_ = 1;
        path_ = 0;
    }

    double size_ = real("size", 0.05, "(0, inf)", "The first step size.");
    double eta_ = real("eta", 0.4, "(0, inf)", "The first eta, as a multiple of the first subgradient's norm.");
    double distance_ = real("distance", 1 / 0.7, "(0, inf)", "The first d, as a multiple of the first step's length.");
    double sigma_ = real("sigma", 0.9, "(0, 1)", "The ratio by which t, eta and d shrink.");
    double& norm_restarts_ = counter("norm_restarts");
    double& distance_restarts_ = counter("distance_restarts");

    first_order::Walk walk_;
    sg::Vector mean_;
    double terms_ = 0;
    double path_ = 0;
    double value_at_restart_ = 0;
    double first_norm_ = 0;
    double scale_ = 1;
};

} // namespace

SG_COMPONENT(Averaged)
