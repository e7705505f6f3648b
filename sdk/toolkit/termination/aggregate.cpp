#include "aggregate.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>
#include <subgrad/toolkit/projector/projector.hpp>

namespace sg::termination {
namespace {

using kernels::epsilon;
using kernels::is_squarable;
using kernels::norm;

/// Cuts that pass further below the best value than this share of the weak gap are left out, to save time.
constexpr double nearness_share = 0.1;
/// Each normal of a general set costs a projection and a solve. A corner has n, and about half of those found are idle.
constexpr Index spare_normals = 10;
constexpr Index most_normals = 400;
/// A step that the projection shortens by less than this share has stayed in the set, up to the projection's error.
constexpr double inside_share = 1e-6;
/// The probe of a valley goes as far as would gain this many times the nearness, so that no nearby cut can explain it.
constexpr double valley_depth = 2;
/// A value that rises by less than this share of what its slope predicts lies along a valley.
constexpr double valley_share = 1e-4;

/// For a convex objective, no feasible point within reach is better than the best cut's by more than error + fall.
struct Aggregate {
    double error = infinity; ///< how far the combined cut passes below the best value
    double fall = infinity;  ///< how far it falls within reach and within the set
    Vector downhill = {};    ///< a move over which it falls by 1; empty where it does not fall
};

/// The quadratic programme. Subgradients are multiplied by the reach, so that all its numbers are in the units of f,
/// and each has its error as one more coordinate.
class Combination {
public:
    Combination(Problem problem, const RecentCuts& cuts, In reach, double nearness, double enough)
        : problem_(problem), best_(cuts.best()), reach_(reach), steepest_(Vector::Zero(reach.size())) {
        consider(best_, nearness);
        for (const Cut& cut : cuts.latest()) {
            consider(cut, nearness);
        }
        if (problem.has(SG_TRAIT_BOX)) {
            fix_blocked_coordinates();
        }
        size_ = norm(steepest_, reach_);
        if (size_ > 0 && !is_squarable(size_)) {
            unit_ = std::exchange(size_, 1);
        }
        qp_.emplace(reach.size() + 1, size_);
        if (reach.size() > many_variables) {
            qp_->settle_for(enough / unit_ / std::sqrt(static_cast<double>(reach.size() + 1)));
        }
        for (const Near& near : near_) {
            qp_->add_point(column(near.cut->subgradient, near.error));
        }
        if (problem.has(SG_TRAIT_BOX)) {
            add_bounds();
        }
        qp_->solve();
        if (!problem.has(SG_TRAIT_BOX) && !problem.has(SG_TRAIT_FREE)) {
            add_normals();
        }
    }

    [[nodiscard]] Aggregate aggregate() const {
        const Index n = reach_.size();
        const Vector shortest = unit_ * qp_->combination();
        const Vector noise = combination_rounding * steepest_.cwiseProduct(reach_);
        Aggregate aggregate{.error = shortest[n], .fall = (shortest.head(n).cwiseAbs() - noise).cwiseMax(0).sum()};
        aggregate.error = std::max(aggregate.error, hidden_slope * steepest_.cwiseProduct(reach_).maxCoeff());
        if (aggregate.fall > 0) {
            const Vector rest = qp_->residual().head(n);
            aggregate.downhill = -rest.cwiseProduct(reach_) / (unit_ * rest.squaredNorm());
        }
        return aggregate;
    }

    /// Any weights give a plane below a convex objective.
    [[nodiscard]] Bound bound() const {
        Vector slope = Vector::Zero(reach_.size());
        double error = 0;
        double rounding = 0;
        Index i = 0;
        for (const Near& near : near_) {
            const double weight = qp_->weight(i++);
            slope += weight * near.cut->subgradient;
            error += weight * near.error;
            rounding += weight * near.cut->rounding;
        }
        return bound_from(problem_, {best_.point, best_.value - error, slope, steepest_, rounding});
    }

private:
    struct Near {
        const Cut* cut;
        double error;
    };

    void consider(const Cut& cut, double nearness) {
        const Vector offset = best_.point - cut.point;
        const bool is_convex = problem_.has(SG_TRAIT_CONVEX);
        const double error = std::abs(best_.value - cut.value - cut.subgradient.dot(offset));
        const bool is_close = (offset.array().abs() <= neighbourhood * reach_.array()).all();
        // The error of a far and high cut is lost in the rounding of its own value.
        if (error <= nearness && (is_close || (is_convex && cut.rounding <= nearness))) {
            // Along a steep curved kink, subgradients from different places cancel a slope that is really there. So
            // without convexity, the error is at least the change |g|'|offset| that the cut could make on the way.
            near_.push_back(
                {&cut, is_convex ? error : std::max(error, cut.subgradient.cwiseProduct(offset).lpNorm<1>())});
            steepest_ = steepest_.cwiseMax(cut.subgradient.cwiseAbs());
        }
    }

    [[nodiscard]] Vector column(In gradient, double error) const {
        Vector column(gradient.size() + 1);
        column.head(gradient.size()) = gradient.cwiseProduct(reach_);
        column[gradient.size()] = error;
        return column / unit_;
    }

    /// `slack` is normal'(p - best point), where the normal belongs to the point p of the set.
    void add_normal(In normal, double slack) {
        const Vector ray = column(normal, std::max(slack, 0.0));
        qp_->add_ray(ray * (size_ / norm(ray)));
    }

    /// A coordinate at a bound, across which every cut points downhill, cannot move. It needs no normal, and has no
    /// reach.
    void fix_blocked_coordinates() {
        for (const double sign : {-1.0, 1.0}) {
            const Vector slack = slack_towards(sign);
            for (Index i = 0; i < reach_.size(); ++i) {
                const auto is_blocked = [&](const Near& near) { return sign * near.cut->subgradient[i] < 0; };
                if (slack[i] <= epsilon * reach_[i] && std::all_of(near_.begin(), near_.end(), is_blocked)) {
                    reach_[i] = 0;
                }
            }
        }
    }

    [[nodiscard]] Vector slack_towards(double sign) const {
        return sign * ((sign < 0 ? problem_.lower() : problem_.upper()) - best_.point);
    }

    void add_bounds() {
        const Index n = reach_.size();
        const Index limit = qp_->size() + evidence_capacity / n;
        for (const double sign : {-1.0, 1.0}) {
            const Vector slack = slack_towards(sign);
            for (Index i = 0; i < n && qp_->size() < limit; ++i) {
                if (reach_[i] > 0 && slack[i] <= neighbourhood * reach_[i]) {
                    add_normal(sign * Vector::Unit(n, i), slack[i]);
                }
            }
        }
    }

    /// Steps against what is left of the combination. If that leaves the set, the way back is a normal that shortens
    /// it.
    void add_normals() {
        const Index n = reach_.size();
        Projector projector(problem_, best_.point);
        Vector foot;
        for (Index round = std::min(2 * n + spare_normals, most_normals); round > 0; --round) {
            const Vector rest = qp_->residual().head(n);
            if (rest.norm() <= epsilon * size_) {
                return;
            }
            const Vector outside = best_.point - projector.clearance() * rest.normalized().cwiseProduct(reach_);
            projector.project(outside, foot);
            const Vector normal = outside - foot;
            if (normal.norm() <= inside_share * (outside - best_.point).norm()) {
                return;
            }
            add_normal(normal, projector.slack_along(normal, foot, best_.point));
            if (!qp_->solve()) {
                return;
            }
        }
    }

    Problem problem_;
    const Cut& best_;
    Vector reach_;
    Vector steepest_; ///< the largest magnitude of each coordinate among the nearby subgradients
    double size_ = 0;
    double unit_ = 1; ///< of the programme, in those of f
    std::vector<Near> near_;
    std::optional<hull::SimplexQp> qp_;
};

/// A short combination is also what a long valley gives that falls gently. Some way along it, the value is lower, or
/// has risen far less than its slope predicts. Such a point extends the reach.
bool lies_along_valley(const Cut& best, const Vector& offset, Scales& scales, const Sampler& sample) {
    const double best_value = best.value; // the sample may replace that cut
    Cut probe{best.point + offset, {}};
    if (!sample(probe)) {
        return false;
    }
    const Vector reach = scales.reach();
    const double predicted = norm(probe.subgradient, reach) * offset.cwiseQuotient(reach).norm();
    if (probe.value - best_value >= valley_share * predicted || !std::isfinite(predicted)) {
        return false;
    }
    scales.extend_to(probe.point);
    return true;
}

} // namespace

Bound add_evidence_from(const RecentCuts& cuts, Problem problem, Termination& termination, const Sampler& sample) {
    if (cuts.empty()) {
        return {};
    }
    const double value = cuts.best().value;
    const double weak = termination.weak_gap();
    const double nearness = nearness_share * weak;
    const Combination combination(problem, cuts, termination.scales().reach(), nearness,
                                  problem.has(SG_TRAIT_CONVEX) ? termination.strong_gap() : weak);
    const Aggregate aggregate = combination.aggregate();
    const Bound bound = combination.bound();
    termination.add_evidence(std::max(problem.best_value() - bound.value, 0.0));

    const double gap = aggregate.error + aggregate.fall;
    const bool may_be_valley = gap <= weak && aggregate.downhill.size() > 0 &&
                               termination.evidence() < SG_EVIDENCE_STRONG && !termination.scales().has_vanished();
    if (!may_be_valley ||
        !lies_along_valley(cuts.best(), valley_depth * nearness * aggregate.downhill, termination.scales(), sample)) {
        termination.add_evidence(gap + std::max(value - problem.best_value(), 0.0));
    }
    return bound;
}

} // namespace sg::termination
