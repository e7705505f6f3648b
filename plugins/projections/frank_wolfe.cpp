#include <subgrad/subgrad.hpp>

namespace {

class FrankWolfe : public sg::Projection {
public:
    using Projection::Projection;
    static constexpr sg::About about{
        .name = "frank-wolfe",
        .summary = "A feasible inexact projection that needs only linear minimisation over the set.",
        .details = "A feasible v is its own projection. Otherwise Frank-Wolfe steps with exact line search lead from "
                   "the last iterate u to a feasible w with (v - w)'(z - w) <= gamma1 |v - u|^2 + gamma2 |w - v|^2 + "
                   "gamma3 |w - u|^2 for every z of the set. After max-calls steps w is taken as it is: feasible, but "
                   "less accurate. The counters are lmo_calls and capped_projections.",
        .source = "Aguiar, Ferreira and Prudente (2021), Subgradient method with feasible inexact projections for "
                  "constrained convex optimization problems, Definition 3.1 and section 5.1",
        .needs = SG_TRAIT_LMO,
    };

    void setup() {
        if (gamma_.size() != 3) {
            throw sg::InvalidInput("gamma has ", gamma_.size(), " entries; give three, as in gamma=0.025,0.25,0.025");
        }
        for (const int i : {1, 2}) {
            if (gamma_[i] >= 0.5) {
                throw sg::InvalidInput("entry ", i + 1, " of gamma is ", gamma_[i], "; it must be in [0, 0.5)");
            }
        }
        lower_ = problem().lower();
        upper_ = problem().upper();
        residual_.resize(problem().n());
        edge_.resize(problem().n());
    }

    [[nodiscard]] std::array<double, 3> forcing() const { return {gamma_[0], gamma_[1], gamma_[2]}; }

    void project(sg::In u, sg::In v, sg::Out w) {
        if (problem().contains(v)) {
            w = v;
            return;
        }
        w = u;
        if (!approach(u, v, w)) {
            ++capped_;
        }
        undo_drift(u, w);
    }

private:
    /// Moves w towards v, and tells whether it came near enough. Lengths are in units of |v - u|, so that their
    /// squares stay in range at any scale.
    bool approach(sg::In u, sg::In v, sg::Out& w) {
        residual_ = v - u;
        const double unit = residual_.stableNorm();
        for (std::int64_t call = 0; call < max_calls_; ++call) {
            host().check_stop();
            residual_ = (w - v) / unit;
            problem().lmo(residual_, edge_);
            ++lmo_calls_;
            edge_ -= w;
            const double descent = -residual_.dot(edge_);
            const double allowed =
                gamma_[0] + gamma_[1] * residual_.squaredNorm() + gamma_[2] * ((w - u) / unit).squaredNorm();
            if (descent <= allowed * unit) {
                return true;
            }
            const double length = edge_.stableNorm();
            const double fraction = std::min(1.0, descent / length * (unit / length));
            w = (w + fraction * edge_).cwiseMax(lower_).cwiseMin(upper_);
        }
        return false;
    }

    /// Rounding in many short steps along a curved boundary can add up to more than the set tolerates.
    void undo_drift(sg::In u, sg::Out& w) const {
        const double* inner = problem().set().feasible_point;
        const sg::ConstMap refuge(inner != nullptr ? inner : u.data(), u.size());
        double share = std::numeric_limits<double>::epsilon();
        while (!problem().contains(w)) {
            if (share >= 1) {
                w = u;
                return;
            }
            w += share * (refuge - w);
            share *= 2;
        }
    }

    sg::Vector gamma_ = numbers("gamma", "0.025,0.25,0.025", "[0, inf)",
                                "The three forcing parameters; the last two are below 0.5. Smaller is more exact.");
    std::int64_t max_calls_ = integer("max-calls", 1000, "[1, inf)", "The most linear minimisations per projection.");
    double& lmo_calls_ = counter("lmo_calls");
    double& capped_ = counter("capped_projections");

    sg::Vector lower_;
    sg::Vector upper_;
    sg::Vector residual_;
    sg::Vector edge_;
};

} // namespace

SG_COMPONENT(FrankWolfe)
