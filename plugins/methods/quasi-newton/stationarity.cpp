#include "stationarity.hpp"

#include <subgrad/toolkit/projector/projector.hpp>

namespace vm {
namespace {

/// Relative to the reach. Without convexity a distant cut says nothing, however close it passes.
constexpr double neighbourhood = 1e-4;
constexpr sg::Index most_normals = 400;

/// The quadratic programme. Subgradients are multiplied by the reach, so that all its numbers are in the units of f,
/// and each has its error as one more coordinate.
class Combination {
public:
    Combination(sg::Problem problem, const Cuts& cuts, sg::In reach, double nearness, double enough)
        : problem_(problem), best_(cuts.best()), reach_(reach), steepest_(sg::Vector::Zero(reach.size())) {
        consider(best_, nearness);
        for (const Cut& cut : cuts.latest()) {
            consider(cut, nearness);
        }
        if (problem.has(SG_TRAIT_BOX)) {
            hold_pressed_coordinates();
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

    [[nodiscard]] Evidence evidence() const {
        const sg::Index n = reach_.size();
        const sg::Vector shortest = unit_ * qp_->combination();
        const sg::Vector noise = 64 * epsilon * steepest_.cwiseProduct(reach_);
        Evidence evidence{.error = shortest[n], .slope = (shortest.head(n).cwiseAbs() - noise).cwiseMax(0).sum()};
        if (evidence.slope > 0) {
            const sg::Vector rest = qp_->residual().head(n);
            evidence.downhill = -rest.cwiseProduct(reach_) / (unit_ * rest.squaredNorm());
        }
        if (problem_.has(SG_TRAIT_CONVEX | SG_TRAIT_LMO)) {
            add_bound(evidence);
        }
        return evidence;
    }

private:
    struct Near {
        const Cut* cut;
        double error;
    };

    void consider(const Cut& cut, double nearness) {
        const sg::Vector offset = best_.point - cut.point;
        const double error = std::abs(best_.value - cut.value - cut.subgradient.dot(offset));
        const bool close = (offset.array().abs() <= neighbourhood * reach_.array()).all();
        // The error of a far and high cut is lost in the rounding of its own value.
        if (error <= nearness && (close || (problem_.has(SG_TRAIT_CONVEX) && cut.rounding <= nearness))) {
            near_.push_back({&cut, error});
            steepest_ = steepest_.cwiseMax(cut.subgradient.cwiseAbs());
        }
    }

    [[nodiscard]] sg::Vector column(sg::In gradient, double error) const {
        sg::Vector column(gradient.size() + 1);
        column.head(gradient.size()) = gradient.cwiseProduct(reach_);
        column[gradient.size()] = error;
        return column / unit_;
    }

    /// `slack` is normal'(p - best point), where the normal belongs to the point p of the set.
    void add_normal(sg::In normal, double slack) {
        const sg::Vector ray = column(normal, std::max(slack, 0.0));
        qp_->add_ray(ray * (size_ / norm(ray)));
    }

    /// A coordinate on a bound that all the cuts press against needs no normal: it just has no reach.
    void hold_pressed_coordinates() {
        for (const double sign : {-1.0, 1.0}) {
            const sg::Vector slack = slack_towards(sign);
            for (sg::Index i = 0; i < reach_.size(); ++i) {
                const auto presses = [&](const Near& near) { return sign * near.cut->subgradient[i] < 0; };
                if (slack[i] <= epsilon * reach_[i] && std::all_of(near_.begin(), near_.end(), presses)) {
                    reach_[i] = 0;
                }
            }
        }
    }

    [[nodiscard]] sg::Vector slack_towards(double sign) const {
        return sign * ((sign < 0 ? problem_.lower() : problem_.upper()) - best_.point);
    }

    void add_bounds() {
        const sg::Index n = reach_.size();
        const sg::Index limit = qp_->size() + 4'000'000 / n;
        for (const double sign : {-1.0, 1.0}) {
            const sg::Vector slack = slack_towards(sign);
            for (sg::Index i = 0; i < n && qp_->size() < limit; ++i) {
                if (reach_[i] > 0 && slack[i] <= neighbourhood * reach_[i]) {
                    add_normal(sign * sg::Vector::Unit(n, i), slack[i]);
                }
            }
        }
    }

    /// Steps against what is left of the combination. If that leaves the set, the way back is a normal that shortens
    /// it.
    void add_normals() {
        const sg::Index n = reach_.size();
        sg::Projector projector(problem_, best_.point);
        sg::Vector foot;
        for (sg::Index round = std::min(2 * n + 10, most_normals); round > 0; --round) {
            const sg::Vector rest = qp_->residual().head(n);
            if (rest.norm() <= epsilon * size_) {
                return;
            }
            const sg::Vector outside = best_.point - projector.clearance() * rest.normalized().cwiseProduct(reach_);
            projector.project(outside, foot);
            const sg::Vector normal = outside - foot;
            if (normal.norm() <= 1e-6 * (outside - best_.point).norm()) {
                return;
            }
            add_normal(normal, normal.dot(foot - best_.point));
            if (!qp_->solve()) {
                return;
            }
        }
    }

    /// Any weights give a cut below a convex objective, and the LMO gives its least value on the set.
    void add_bound(Evidence& evidence) const {
        sg::Vector gradient = sg::Vector::Zero(reach_.size());
        double error = 0;
        sg::Index i = 0;
        for (const Near& near : near_) {
            const double weight = qp_->weight(i++);
            gradient += weight * near.cut->subgradient;
            error += weight * near.error;
            evidence.rounding += weight * near.cut->rounding;
        }
        if (!gradient.allFinite()) {
            return;
        }
        sg::Vector lowest(gradient.size());
        problem_.lmo(gradient, lowest);
        const sg::Vector offset = best_.point - lowest;
        // In a vast set, the rounding of the combination is a real doubt about the bound.
        const double doubt = epsilon * steepest_.dot(offset.cwiseAbs());
        const double fall = std::max(gradient.dot(offset), 0.0) + doubt;
        evidence.bound = best_.value - error - fall - evidence.rounding;
        evidence.rounding *= 4;
        if (error + fall < evidence.error + evidence.slope) {
            evidence.error = error;
            evidence.slope = fall;
            evidence.downhill.resize(0);
        }
    }

    sg::Problem problem_;
    const Cut& best_;
    sg::Vector reach_;
    sg::Vector steepest_; ///< the largest magnitude of each coordinate among the nearby subgradients
    double size_ = 0;
    double unit_ = 1; ///< of the programme, in those of f
    std::vector<Near> near_;
    std::optional<sg::hull::SimplexQp> qp_;
};

} // namespace

Evidence gather_evidence(sg::Problem problem, const Cuts& cuts, sg::In reach, double nearness, double enough) {
    return cuts.empty() ? Evidence{} : Combination(problem, cuts, reach, nearness, enough).evidence();
}

} // namespace vm
