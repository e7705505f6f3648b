// How the residuals of a fit become one number, which is never negative.
#pragma once

#include "survey.hpp"

namespace fits {

/// A point with all that one pass over the rows tells about it.
struct Snapshot {
    sg::Vector x;
    double loss = 0;
    sg::Vector slope;
    sg::Vector residuals;
};

/// A small model that is nowhere above the loss. At the snapshot's x + d, piece i has the height
/// h = heights[i] + normals.col(i)'d. The model is the sum of max(lower[i] h, upper[i] h), or else the largest h.
struct Pieces {
    Pieces(sg::Index dimension, sg::Index count)
        : normals(Eigen::MatrixXd::Zero(dimension, count)), heights(count), lower(count), upper(count) {}

    Eigen::MatrixXd normals;
    sg::Vector heights;
    sg::Vector lower;
    sg::Vector upper;
    bool takes_largest = false;
};

class Loss {
public:
    Loss() = default;
    Loss(const Loss&) = delete;
    Loss& operator=(const Loss&) = delete;
    virtual ~Loss() = default;

    /// `g` may be empty.
    virtual double evaluate(sg::In x, sg::Out g) = 0;
    [[nodiscard]] virtual Snapshot snapshot(sg::In x) const = 0;

    /// Absent where the loss is not a sum over the rows.
    [[nodiscard]] virtual std::optional<Kink> kink() const { return std::nullopt; }
    /// The most that the loss changes when every residual changes by 1.
    [[nodiscard]] virtual double steepness() const = 0;
    [[nodiscard]] virtual double lipschitz() const = 0;

    /// Orders the rows: the lowest are the likeliest to shape the loss near this point.
    [[nodiscard]] virtual double remoteness(const Snapshot& at, sg::Index row) const = 0;
    /// A model that is exact in the chosen rows.
    [[nodiscard]] virtual Pieces model(const Snapshot& at, const RowList& chosen) const = 0;
    /// Rows that this model gets wrong at `trial`, unless they are among the chosen.
    [[nodiscard]] virtual RowList strays(const Snapshot& at, const RowList& chosen, const Snapshot& trial) const = 0;
};

/// The weighted sum of a kinked loss. Both arguments must outlive it. `rows_read` counts the rows of its evaluations.
std::unique_ptr<Loss> make_summed_loss(const Design& design, const Survey& survey, Kink kink, bool screening,
                                       double& rows_read);
/// The largest weighted absolute residual.
std::unique_ptr<Loss> make_largest_loss(const Design& design, const Survey& survey, double& rows_read);

} // namespace fits
