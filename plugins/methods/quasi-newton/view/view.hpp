#pragma once

#include "differences.hpp"
#include "retraction.hpp"

#include <subgrad/toolkit/termination/recent_cuts.hpp>
#include <subgrad/toolkit/termination/scales.hpp>

namespace quasi_newton {

/// A slope this many times both 1 and the value stands for an infinite one.
inline constexpr double infinite_slope = 1e30;

struct Sample {
    sg::Vector z;
    double value = sg::infinity;     ///< F(z); infinite where the objective is undefined
    sg::Vector gradient;             ///< of F
    sg::Vector x;                    ///< see UnconstrainedView::point
    double objective = sg::infinity; ///< f(x)
    double origin_rounding = 0;      ///< of the value by the digits of x, where z is measured from another origin

    /// How much the last digits of the value and of the coordinates amount to.
    [[nodiscard]] double rounding() const { return sg::termination::rounding_at(z, value, gradient); }
};

/// Any problem as the minimisation of a function F over all of space. The objective is visited only at feasible points.
///
///  - With no set, F(z) = f(z), or f(origin + M z) where the objective has a preconditioner M.
///  - With a set, F(z) = f(P(z)) + penalty distance(z, P(z)), which has the problem's minimisers for any penalty.
///    M may be singular along directions that the set makes important, so here it only suggests units().
///
/// F need not be convex where f is, so evidence of optimality comes from cuts(), not from the samples.
class UnconstrainedView {
public:
    /// `start` is a feasible point.
    UnconstrainedView(sg::Problem problem, sg::In start, sg::Random& random);

    /// Samples the feasible point x in full, after fitting the origin and the penalty to it. Earlier samples lose their
    /// meaning.
    void centre_on(sg::In x, Sample& sample);
    /// Fills in the sample from its z. The gradient is ready only after differentiate().
    void evaluate(Sample& sample);
    /// For a sample with a finite value. It costs no evaluation unless the objective gives values only.
    void differentiate(Sample& sample);
    /// Both of the above. Gives false where the objective is undefined.
    bool sample(Sample& sample);
    /// Whether differentiate() is worth calling for a sample that will not be kept.
    [[nodiscard]] bool has_cheap_gradients() const {
        return has_subgradients_ && (!retraction_ || problem_.has(SG_TRAIT_BOX));
    }
    /// The feasible point, in the user's coordinates, that an evaluated sample stands for.
    [[nodiscard]] const sg::Vector& point(const Sample& sample) const {
        return retraction_ || preconditioned_ ? sample.x : sample.z;
    }

    /// See Retraction::fix_at_bounds; centre_on() undoes it. Where it gives true, `fixed` is at the moved point.
    bool fix_at_bounds(sg::In x, sg::In margins, Sample& fixed);
    /// See Retraction::set_units. Call centre_on() next.
    void set_units(sg::In units);
    Differences& differences() { return differences_; }

    /// The relative sizes of the coordinates, as far as the objective tells them.
    [[nodiscard]] const sg::Vector& units() const { return units_; }
    /// Where the objective gives values only, they hold differences of F, which across a kink are no subgradients.
    [[nodiscard]] const sg::termination::RecentCuts& cuts() const { return cuts_; }

private:
    void locate(Sample& sample);
    void take_subgradient(Sample& sample);
    void drop_infinite_slopes(Sample& sample) const;
    [[nodiscard]] double difference(const Sample& sample, sg::Index coordinate);

    sg::Problem problem_;
    bool has_subgradients_;
    sg::Vector units_;
    std::unique_ptr<Retraction> retraction_; ///< null with no set
    bool preconditioned_;
    sg::Vector origin_;
    double penalty_ = 0;
    Differences differences_;
    Sample neighbour_;
    sg::termination::Cut cut_;
    sg::termination::RecentCuts cuts_;
};

} // namespace quasi_newton
