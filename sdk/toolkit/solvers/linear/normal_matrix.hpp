// The factorisation of diag(a) + B' diag(w) B, dense or sparse, whichever is less work.
#pragma once

#include "../model/programme.hpp"

#include <subgrad/cpp/host.hpp>

#include <memory>

namespace sg::solvers {

/// Work is counted in multiplications of a sparse loop, of which the dense kernels do this many in the time of one.
inline constexpr double dense_speedup = 16;

class NormalMatrix {
public:
    NormalMatrix() = default;
    NormalMatrix(const NormalMatrix&) = delete;
    NormalMatrix& operator=(const NormalMatrix&) = delete;
    virtual ~NormalMatrix() = default;

    /// Of one factorisation.
    [[nodiscard]] virtual double work() const = 0;
    /// The matrix must be positive semidefinite.
    virtual void factorise(In diagonal, In weights) = 0;
    virtual void solve_in_place(Out x) const = 0;
    /// The share that each pivot kept of its diagonal entry, in any order. One near 0 shows a dependent column.
    [[nodiscard]] virtual Vector pivot_shares() const = 0;
};

/// For a matrix B that outlives the result and keeps its pattern. The rows in `skipped` will always have the weight 0.
/// Gives null, before it takes much time or memory, where a factorisation would need more than `most_work` or would not
/// fit in memory.
std::unique_ptr<NormalMatrix> plan_normal_matrix(Host host, const Matrix& matrix, const IndexList& skipped,
                                                 double most_work);

} // namespace sg::solvers
