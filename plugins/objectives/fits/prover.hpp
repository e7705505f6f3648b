#pragma once

#include "certificate.hpp"

namespace fits {

/// Finds the exact optimum from a point near it, after Portnoy and Koenker (1997). It solves a model that keeps only
/// the rows that seem to matter, checks the others at the result, and takes in more rows where they disagree.
class Prover {
public:
    explicit Prover(Parts fit) : fit_(fit) {}

    /// `evaluations` so far set how much work a proof may take.
    sg::Proof prove(sg::In x, double evaluations);

private:
    [[nodiscard]] bool pay_for(sg::Index rows, double evaluations);
    [[nodiscard]] RowList nearest_rows(const Snapshot& at, sg::Index count) const;
    void keep(const sg::Proof& proof, double value);

    Parts fit_;
    sg::Proof best_;
    double best_value_ = sg::infinity; ///< at the candidate
    bool is_solved_ = false;
    double spent_ = 0; ///< multiplications
};

} // namespace fits
