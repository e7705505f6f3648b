#pragma once

#include "cuts.hpp"
#include "retraction.hpp"

namespace vm {

struct Sample {
    sg::Vector z;
    double value = sg::infinity;     ///< F(z); infinite where the objective is undefined
    sg::Vector gradient;             ///< of F
    sg::Vector x;                    ///< the feasible point, in the user's coordinates, that z stands for
    double objective = sg::infinity; ///< f(x)
};

/// Any problem as the minimisation of a function F over all of space. The objective is visited only at feasible points.
///
///  - With no set, F(z) = f(z), or f(origin + M z) where the objective has a preconditioner M.
///  - With a set, F(z) = f(P(z)) + penalty |z - P(z)|, whose minimisers are those of the problem for any penalty > 0.
///    M may be singular along directions that the set makes important, so here it only suggests units().
///
/// F need not be convex where f is, so evidence of optimality comes from cuts(), not from the samples.
class UnconstrainedView {
public:
    /// `start` is a feasible point.
    UnconstrainedView(sg::Problem problem, sg::In start);

    /// Samples the feasible point x in full, after fitting the origin and the penalty to it. Earlier samples lose their
    /// meaning.
    void centre_on(sg::In x, Sample& sample);
    /// Fills in the sample from its z. The gradient is ready only after differentiate().
    void evaluate(Sample& sample);
    /// For a sample with a finite value. It costs nothing unless the objective gives values only.
    void differentiate(Sample& sample);

    /// See Retraction::pin; centre_on() undoes it. Where it gives true, `sample` is at the moved point.
    bool pin(sg::In x, sg::In margins, Sample& sample);
    /// Differences step by this share of each coordinate, or of its entry in `sizes` where that is larger.
    void set_differences(double share, sg::In sizes);

    /// The relative sizes of the coordinates, as far as the objective tells them.
    [[nodiscard]] sg::Vector units(sg::Random& random) const;
    /// Empty where the objective gives values only: differences across a kink are no subgradients.
    [[nodiscard]] const Cuts& cuts() const { return cuts_; }

private:
    void locate(Sample& sample);
    void record_cut(Sample& sample);
    [[nodiscard]] double difference(const Sample& sample, sg::Index coordinate);

    sg::Problem problem_;
    bool has_subgradients_;
    std::unique_ptr<Retraction> retraction_; ///< null with no set
    bool preconditioned_;
    sg::Vector origin_;
    double penalty_ = 0;
    double difference_share_ = 0;
    sg::Vector difference_sizes_;
    Sample neighbour_;
    Cut cut_;
    Cuts cuts_;
};

} // namespace vm
