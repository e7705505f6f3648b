// Problems that offer only a value and a subgradient. Each is generated around a chosen minimiser, so that its optimum
// is known without a solver.
#pragma once

#include <subgrad/subgrad.hpp>

#include <Eigen/SparseCore>

#include <functional>

namespace boxes {

struct Instance {
    std::function<double(sg::In x, sg::Out g)> function;
    sg::Vector minimiser;
    std::string domain = {};
    sg::Vector start = {};
    bool convex = true;
};

using Sparse = Eigen::SparseMatrix<double, Eigen::RowMajor>;

inline double sign(double value) {
    return value > 0 ? 1 : value < 0 ? -1 : 0;
}

template <class Draw> sg::Vector drawn(sg::Index count, Draw draw) {
    sg::Vector vector(count);
    std::generate(vector.begin(), vector.end(), draw);
    return vector;
}

inline sg::Vector normals(sg::Index count, sg::Random& random) {
    return drawn(count, [&] { return random.normal(); });
}

inline Eigen::MatrixXd normals(sg::Index rows, sg::Index columns, sg::Random& random) {
    return normals(rows * columns, random).reshaped(rows, columns);
}

inline sg::Index index_below(sg::Index count, sg::Random& random) {
    return static_cast<sg::Index>(random.bits() % static_cast<std::uint64_t>(count));
}

/// Each row has `per_row` normal entries in random columns.
inline Sparse sparse_normals(sg::Index rows, sg::Index columns, sg::Index per_row, sg::Random& random) {
    std::vector<Eigen::Triplet<double, sg::Index>> entries;
    for (sg::Index k = 0; k < rows * per_row; ++k) {
        const sg::Index column = index_below(columns, random);
        entries.emplace_back(k / per_row, column, random.normal());
    }
    Sparse matrix(rows, columns);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
}

/// Subtracts slope'(x - minimiser). Where `slope` is a subgradient at that point, the point then is a minimiser.
inline Instance tilted(Instance instance, const sg::Vector& slope) {
    instance.function = [slope, inner = instance.function, point = instance.minimiser](sg::In x, sg::Out g) {
        const double value = inner(x, g);
        g -= slope;
        return value - slope.dot(x - point);
    };
    return instance;
}

// For thousands of variables.
Instance lasso(sg::Index n, sg::Random& random);
Instance total_variation(sg::Index n, sg::Random& random);
Instance deviations(sg::Index n, sg::Random& random);
Instance support_vectors(sg::Index n, sg::Random& random);
Instance enclosing_ball(sg::Index n, sg::Random& random);
Instance covering_dual(sg::Index n, sg::Random& random);
Instance membrane(sg::Index n, sg::Random& random);
Instance group_lasso(sg::Index n, sg::Random& random);
Instance auction(sg::Index n, sg::Random& random);

// For hundreds.
Instance matrix_game(sg::Index n, sg::Random& random);
Instance largest_eigenvalue(sg::Index n, sg::Random& random);
Instance phase_retrieval(sg::Index n, sg::Random& random);
Instance robust_pca(sg::Index n, sg::Random& random);

} // namespace boxes
