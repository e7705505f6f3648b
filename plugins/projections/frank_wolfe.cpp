#include <subgrad/toolkit/hull/simplex_qp.hpp>

#include <subgrad/subgrad.hpp>

#include <optional>

namespace {

class FrankWolfe : public sg::Projection {
public:
    using Projection::Projection;
    static constexpr sg::About about{
        .name = "frank-wolfe",
        .summary = "A feasible inexact projection that needs only linear minimisation over the set.",
        .details =
            "A feasible v is its own projection. Otherwise Frank-Wolfe steps with exact line search lead from "
            "the last iterate u to a feasible w with (v - w)'(z - w) <= gamma1 |v - u|^2 + gamma2 |w - v|^2 + "
            "gamma3 |w - u|^2 for every z of the set. Where they are slow, each further step goes to the nearest point "
            "in the hull of the points in use. After max-calls calls w is taken as it is: feasible, but "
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
        vertex_.resize(problem().n());
        last_vertex_.resize(problem().n());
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
    /// Moves w towards v, and tells whether it came near enough.
    bool approach(sg::In u, sg::In v, sg::Out& w) {
        constexpr int most_zigzags = 50;
        // Plain steps zigzag towards a face, and need some (diameter / |v - u|)^2 calls to get there.
        constexpr std::int64_t most_plain_calls = 10;
        std::optional<sg::hull::SimplexQp> hull;
        residual_ = v - u;
        unit_ = residual_.stableNorm();
        residual_ /= -unit_;
        for (std::int64_t call = 0; call < max_calls_; ++call) {
            host().check_stop();
            vertex_.swap(last_vertex_);
            problem().lmo(residual_, vertex_);
            ++lmo_calls_;
            if (!advance(u, v, vertex_, w)) {
                return true;
            }
            if (call >= most_plain_calls) {
                correct(hull, u, v, w);
                continue;
            }
            // A zigzag between two known points needs no further linear minimisation.
            for (int zigzag = 0; call > 0 && zigzag < most_zigzags; ++zigzag) {
                if (!advance(u, v, zigzag % 2 == 0 ? last_vertex_ : vertex_, w)) {
                    break;
                }
            }
        }
        return false;
    }

    /// Steps towards z if z violates the inequality. Lengths are in units of |v - u|, so that their squares stay in
    /// range at any scale.
    bool advance(sg::In u, sg::In v, sg::In z, sg::Out& w) {
        edge_ = z - w;
        const double descent = -residual_.dot(edge_);
        const double allowed =
            gamma_[0] + gamma_[1] * residual_.squaredNorm() + gamma_[2] * ((w - u) / unit_).squaredNorm();
        if (descent <= allowed * unit_) {
            return false;
        }
        const double length = edge_.stableNorm();
        const double fraction = std::min(1.0, descent / length * (unit_ / length));
        w = (w + fraction * edge_).cwiseMax(lower_).cwiseMin(upper_);
        residual_ = (w - v) / unit_;
        return true;
    }

    /// The fully corrective step of Holloway (1974), An extension of the Frank and Wolfe method of feasible directions:
    /// to the nearest point in the hull of those in use and the new vertex. It leaves w where that is no nearer.
    void correct(std::optional<sg::hull::SimplexQp>& hull, sg::In u, sg::In v, sg::Out& w) {
        if (!hull) {
            hull.emplace(u.size(), 1);
            hull->add_point((w - u) / unit_);
        }
        hull->drop_unused();
        hull->add_point((vertex_ - u) / unit_);
        hull->solve((v - u) / unit_);
        const sg::Vector next = (u + unit_ * hull->combination()).cwiseMax(lower_).cwiseMin(upper_);
        if (((next - v) / unit_).squaredNorm() < residual_.squaredNorm()) {
            w = next;
            residual_ = (w - v) / unit_;
        }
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
    double unit_ = 0;
    sg::Vector residual_; ///< (w - v) / unit_
    sg::Vector vertex_;
    sg::Vector last_vertex_;
    sg::Vector edge_;
};

} // namespace

SG_COMPONENT(FrankWolfe)
