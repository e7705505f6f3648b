#pragma once

#include "subproblem.hpp"

namespace constrained {

/// One run of sequential quadratic programming with one BFGS matrix. Each step lowers the merit function
///
///     f(x) + the sum of weight_i * excess(c_i(x)),
///
/// from which a descent for feasibility alone leaves f out.
class Descent {
public:
    enum class Aim : std::uint8_t { optimality, feasibility };

    /// `first_length` is that of an unconstrained first step, relative to the variables.
    Descent(Functions& functions, Samples& samples, Point start, Aim aim, double first_length);

    [[nodiscard]] const Point& point() const { return point_; }
    [[nodiscard]] Aim aim() const { return aim_; }
    /// Goes on from elsewhere with what has been learnt.
    void move_to(Point point) { point_ = std::move(point); }

    /// Solves the subproblem. False where no price draws the step towards feasibility.
    bool plan();
    [[nodiscard]] const Multipliers& multipliers() const { return multipliers_; }
    /// The fall of the merit function that the linearisation promises.
    [[nodiscard]] double promise() const { return promise_; }
    [[nodiscard]] double merit() const { return merit_at(point_); }

    /// Takes the planned step, and gives the share of it that was taken, or 0 where there is no descent along it.
    double advance();

private:
    struct Trial {
        Point point;
        Step step;
        double share = 0;
    };

    [[nodiscard]] Vector objective_slope(const Point& point) const;
    [[nodiscard]] Vector lagrangian_slope(const Point& point) const;
    [[nodiscard]] double merit_at(const Point& point) const;
    [[nodiscard]] double merit_slope(const Point& point, const Vector& d) const;
    [[nodiscard]] Vector linearised(const Vector& d) const;
    [[nodiscard]] Vector prices() const;
    void update_scales();
    bool steer();
    void update_weights();

    Trial attempt(const Step& step, double share);
    [[nodiscard]] bool is_in_range(const Point& point) const;
    [[nodiscard]] bool is_descent(const Trial& trial) const;
    [[nodiscard]] bool has_curvature(const Trial& trial) const;
    [[nodiscard]] bool needs_correction(const Trial& trial) const;
    [[nodiscard]] double beyond_kink(const Trial& low, const Trial& high) const;
    [[nodiscard]] double backtrack_from(const Trial& high) const;
    Trial search();

    Functions& functions_;
    Samples& samples_;
    Point point_;
    Aim aim_;
    Subproblem subproblem_;
    std::int64_t iterations_ = 0;

    Vector sizes_;
    Vector row_scales_;
    double objective_scale_ = 0;
    double penalty_; ///< the price of violating a row by its scale, in units of the objective's scale
    bool pays_ = false;
    Vector weights_;

    Step step_;
    Multipliers multipliers_;
    double promise_ = 0;
};

} // namespace constrained
