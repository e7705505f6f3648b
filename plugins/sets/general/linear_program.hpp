#pragma once

#include <subgrad/cpp/basics.hpp>

#include <memory>

class ClpSimplex;

namespace general {

/// lower <= coefficients'x <= upper
struct Row {
    sg::Vector coefficients;
    double lower = -sg::infinity;
    double upper = sg::infinity;
};

struct Bounds {
    sg::Vector lower;
    sg::Vector upper;

    [[nodiscard]] sg::Vector clamp(sg::In x) const { return x.cwiseMax(lower).cwiseMin(upper); }
    /// The largest magnitude of each variable.
    [[nodiscard]] sg::Vector reach() const { return lower.cwiseAbs().cwiseMax(upper.cwiseAbs()); }
};

/// The variables in which a solver's absolute tolerances make sense: x = origin + unit * y, with y near 1.
struct Frame {
    sg::Vector origin;
    sg::Vector unit;

    /// For finite bounds, which become -1 and 1.
    static Frame around(const Bounds& bounds);
};

/// A linear program whose objective and rows change between solves, each of which starts from the last basis.
class LinearProgram {
public:
    enum class Outcome { optimal, infeasible, unbounded };

    LinearProgram(Bounds bounds, Frame frame);
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;
    ~LinearProgram();

    void add(const Row& row);
    /// Removes the rows from `first` on that were slack in the last solution.
    void drop_slack_rows(int first);
    [[nodiscard]] int rows() const;

    Outcome minimise(sg::In direction, sg::Out x);

private:
    Bounds bounds_;
    Frame frame_;
    std::unique_ptr<ClpSimplex> solver_;
    bool has_new_rows_ = false;
};

} // namespace general
