#pragma once

#include "planes.hpp"

namespace bundle {

/// Minimises the sum of the parts' models plus |step|^2 / (2 t) within the constraints, by way of the dual:
///
///     minimise t |sum w_j slope_j|^2 / 2 + sum w_j error_j   over w >= 0, where the weights of each part sum to 1.
///
/// An active-set method that starts from its last solution. Each part has one key plane, whose weight is what the
/// others leave (generalised upper bounding, Dantzig and Van Slyke 1967). The other planes in use are the columns
/// slope - key's slope of a QR factorisation, so there are at most n of them however many parts there are.
class PartsQp {
public:
    /// Each part needs a plane. Those in use must not be removed.
    PartsQp(sg::Host host, Planes& planes, sg::Index n);

    /// Sets the planes' weights.
    void solve(double t);
    [[nodiscard]] const sg::Vector& step() const { return step_; }
    /// The fall in value that the models predict for the step.
    [[nodiscard]] double decrease() const;

    using Combination = std::vector<std::pair<const Plane*, double>>;
    /// The planes in use, with their weights.
    [[nodiscard]] Combination combination() const;
    /// The same planes, weighted to make the combined slope as short as it can be. That is the limit of a large t.
    [[nodiscard]] Combination flattest_combination() const;
    /// For each variable, the sum of the sizes of the terms of a combination's slope, without the set's bounds.
    [[nodiscard]] static sg::Vector slope_sizes(const Combination& combination, sg::Index n);

private:
    [[nodiscard]] sg::Index rank() const { return std::ssize(active_); }
    [[nodiscard]] Plane* key_of(const Plane& plane) const;
    [[nodiscard]] sg::Vector column_of(const Plane& plane) const;
    [[nodiscard]] sg::Vector sum_of_keys() const;
    [[nodiscard]] sg::Vector key_changes(const sg::Vector& changes) const;
    sg::Vector orthogonalise(sg::Vector& vector) const;
    [[nodiscard]] sg::Vector back_substitute(sg::Vector right) const;

    [[nodiscard]] double violation(const Plane& plane) const;
    sg::Vector affine_minimiser();
    void run_minor_cycles();
    bool move_until_blocked(const sg::Vector& changes, double length, Plane* entering);
    bool activate(Plane& plane);
    void replace_key(sg::Index part, Plane* entering);
    void remove_column(sg::Index position);

    sg::Host host_;
    Planes& planes_;
    double t_ = 1;
    std::vector<Plane*> keys_;   ///< by part
    std::vector<Plane*> active_; ///< by column
    Eigen::MatrixXd basis_;      ///< Q and R, with room to spare
    Eigen::MatrixXd triangle_;
    sg::Vector step_;
    double step_length_ = 0;
};

} // namespace bundle
