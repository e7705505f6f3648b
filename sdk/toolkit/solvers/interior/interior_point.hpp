// Mehrotra's (1992) predictor-corrector method, from a start that need not be feasible.
#pragma once

#include "cones.hpp"
#include "kinks.hpp"
#include "newton_system.hpp"
#include "scales.hpp"

namespace sg::solvers {

/// Nothing that it gives is proven; see bound_from.
class InteriorPoint {
public:
    /// The programme must outlive it. `boost` multiplies the first mu, for a start that is worse than it looks.
    InteriorPoint(Host host, const Programme& programme, In start, double boost, double most_work);

    /// Of one iteration. It is infinite where a factorisation would need more than `most_work`, or would not fit.
    [[nodiscard]] double work() const;
    /// The relative gap that the iterate seems to have.
    [[nodiscard]] double error() const { return error_; }
    /// Gives false, and stays where it is, once it can get no further.
    bool advance();

    // The following need an iterate that has advanced.

    /// How many columns the first factorisation found to depend on the others.
    [[nodiscard]] Index dependent_columns() const { return dependent_columns_; }
    [[nodiscard]] PrimalDual iterate() const { return {z_, state_.y.tail(rows())}; }
    /// The iterate, with the variables that are heading for a kink or a bound put on it.
    [[nodiscard]] Vector snapped_point() const;
    /// The iterate's slopes, corrected until they balance those of the variables.
    [[nodiscard]] Vector balanced_slopes();
    /// The projection on the face that the iterates are heading for, after Mehrotra and Ye (1993). If that face is the
    /// optimal one, this is a solution up to rounding.
    [[nodiscard]] PrimalDual project_on_face();

private:
    [[nodiscard]] Index singles() const { return std::ssize(single_variables_); }
    [[nodiscard]] Index rows() const { return programme_.matrix.rows(); }
    [[nodiscard]] double complementarity() const { return kinks_.complementarity() + cones_.complementarity(); }
    [[nodiscard]] Vector residuals(In z) const;
    void find_imbalance(In z, In y, Vector& imbalance) const;
    void snap(In limits, Vector& z) const;

    void factorise();
    void solve(In imbalance, In pull, bool refines, Vector& dz, RowState& change);
    StepLengths find_step(double target, double second_order);
    void measure();
    Vector balance(Vector z, Vector y, In is_movable);

    const Programme& programme_;
    NewtonSystem system_;
    Vector z_;
    Scales scales_;
    Vector linear_, curvature_, centre_;
    IndexList single_variables_; ///< of the kinks and bounds of single variables
    Vector single_positions_;
    bool has_one_length_ = false; ///< whether primal and dual steps must be equally long
    bool has_step_limit_ = false; ///< not after a boost, which is for a long way
    RowState state_;
    Kinks kinks_;
    Cones cones_;

    Vector diagonal_; ///< of D, for singles and rows
    Stiffness stiffness_;
    Vector imbalance_, pull_, force_, dz_;
    RowState change_;
    StepLengths lengths_;
    Vector limits_; ///< see Kinks::limiting_slopes

    StepLengths infeasibility_; ///< the shares of the first residuals that are left
    double first_complementarity_ = 0;
    double value_scale_ = 0;
    double error_ = infinity;
    double gap_ = infinity;
    double gap_to_beat_ = infinity;
    int idle_iterations_ = 0;
    Index dependent_columns_ = 0;
};

} // namespace sg::solvers
