// The shortest combination of nearby subgradients, on which the tests for stationarity and for a conflict both rest.
#pragma once

#include "samples.hpp"

#include <subgrad/toolkit/hull/simplex_qp.hpp>

namespace sg::termination {

/// A point under test. The set must have a projection.
struct Candidate {
    Functions& functions;
    const Samples& samples;
    const Point& point;
    const Vector& signs; ///< estimates of the rows' multipliers, which say from which side an equality presses
    Vector reach;        ///< how far each variable might be from a better point

    [[nodiscard]] double sign_of(Index row) const { return functions.is_equality(row) && signs[row] < 0 ? -1 : 1; }
    /// The equalities, and the inequalities that are violated or tight within the neighbourhood.
    [[nodiscard]] std::vector<Index> active_rows() const;
    /// As a share of the reach.
    [[nodiscard]] double distance_to(const Point& sample) const;
    /// It takes n + 1 subgradients to surround a point, and a new sample is of use about every second time.
    [[nodiscard]] Index most_new_samples() const;
};

/// A SimplexQp over subgradients times the reach, which remembers where each came from.
class Combination {
public:
    struct Sum {
        Vector residual;
        Vector objective_slope;
        Multipliers multipliers;
        double error = 0; ///< of the linearisations
        double value = 0; ///< of the constraints' tangent planes
        bool is_convex = true;
    };

    /// `scale` is a typical length of the points. The programme pays `price` for each unit of a linearisation's error.
    Combination(const Candidate& candidate, double scale, double price);

    void add_objective(const Point& sample);
    /// Adds `factor` times a row's subgradient as a point of the hull, or else as a ray.
    void add_row(const Point& sample, Index row, double factor, bool is_point);
    /// Those within this share of the reach.
    void add_bounds(double nearness);

    /// Adds the normals of the set that it needs. Gives false where nothing has changed.
    bool solve();
    [[nodiscard]] Sum sum() const;
    /// Evaluates at this share of the reach away, in the direction in which the combination still falls.
    [[nodiscard]] Point sample(double distance) const;

private:
    struct Part {
        enum Source : std::uint8_t { objective, row, set } source;
        Index row_index;
        double factor;
        double value; ///< of its tangent plane at the point; for the objective, that plane's error
        Vector slope;
    };

    void add(const Part& part, bool is_point);
    [[nodiscard]] Vector step_downhill(double distance) const;
    bool add_normal_of_set();

    const Candidate& candidate_;
    double scale_;
    double price_;
    hull::SimplexQp qp_;
    std::vector<Part> parts_;
    Index normals_ = 0;
};

} // namespace sg::termination
