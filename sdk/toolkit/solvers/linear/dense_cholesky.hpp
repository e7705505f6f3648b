// A dense positive semidefinite matrix and its factor U'U, on the processor's widest vector instructions.
#pragma once

#include "../model/programme.hpp"

#include <subgrad/cpp/host.hpp>

namespace sg::solvers {

/// Results are the same with any number of threads.
class DenseCholesky {
public:
    /// Begins as zeros. Without a host it uses one thread and cannot be interrupted.
    DenseCholesky(Host host, Index n);

    /// Only entries on and above the diagonal count.
    [[nodiscard]] double* row(Index i) { return upper_.data() + i * upper_.cols(); }
    void set_zero() { upper_.setZero(); }
    /// Adds B' diag(weights) B.
    void add_gram(const DenseRows& rows, In weights);

    /// A pivot that is lost in rounding drops its variable, which then is 0 in each solution (Wright, 1999).
    void factorise();
    /// The share that each pivot kept of its diagonal entry.
    [[nodiscard]] const Vector& pivot_shares() const { return pivot_shares_; }
    void solve_in_place(Out x) const;

private:
    /// Adds the weighted products of `count` rows, which begin `stride` apart, to the columns from `first` on.
    void add_rows(const double* rows, Index count, Index stride, const double* weights, Index first);

    Host host_;
    Index n_;
    DenseRows upper_; ///< padded to whole panels
    Vector inverse_pivots_;
    Vector pivot_shares_;
    Vector panels_;
    Vector weighted_panels_;
};

} // namespace sg::solvers
