#pragma once

#include "dual_ascent.hpp"

namespace fits {

/// Finds the exact optimum from a point near it, after Portnoy and Koenker (1997). It solves a model that keeps only
/// the rows that seem to matter, checks the others at the result, and takes in more rows where they disagree.
/// Where that is too much work and there is an l2 penalty, it turns to dual ascent.
class Prover {
public:
    explicit Prover(Parts fit) : fit_(fit) {}

    /// `evaluations` so far set how much work a proof may take.
    sg::Proof prove(sg::In x, double evaluations);

private:
    void solve_models(Snapshot at, double evaluations);
    void ascend(sg::In x, double evaluations);
    [[nodiscard]] bool pay_for(sg::Index rows, double evaluations);
    [[nodiscard]] RowList nearest_rows(const Snapshot& at, sg::Index count) const;
    void keep(const sg::Proof& proof, double value);

    Parts fit_;
    std::unique_ptr<DualAscent> ascent_;
    sg::Proof best_;
    double best_value_ = sg::infinity; ///< at the candidate
    bool is_solved_ = false;
    double spent_ = 0; ///< multiplications
    double sweeps_ = 0;
};

} // namespace fits
