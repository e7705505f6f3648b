#include "instance.hpp"

#include <Eigen/Eigenvalues>

namespace boxes {

/// max_i (A x)_i on the simplex. Half of each player's strategies are in use, and the game's value is 0.
Instance matrix_game(sg::Index n, sg::Random& random) {
    const auto draws = [&] { return drawn(n, [&] { return random.uniform(-1, 1); }); };
    const sg::Vector ours = draws();
    const sg::Vector theirs = draws();
    const sg::Vector x = ours.cwiseMax(0) / ours.cwiseMax(0).sum();
    const sg::Vector y = theirs.cwiseMax(0) / theirs.cwiseMax(0).sum();
    // An unused strategy loses about as much as in a random game. Two shifts give A x and A'y those losses.
    const double loss = 2 / std::sqrt(static_cast<double>(n));
    Eigen::MatrixXd a = normals(n, n, random);
    a.colwise() += sg::Vector(loss * theirs.cwiseMin(0) - a * x);
    a.rowwise() += sg::Vector(-loss * ours.cwiseMin(0) - a.transpose() * y).transpose();
    const auto function = [a](sg::In mix, sg::Out g) {
        sg::Index reply = 0;
        const double value = sg::Vector(a * mix).maxCoeff(&reply);
        g = a.row(reply);
        return value;
    };
    return {function, x, "simplex"};
}

/// The largest eigenvalue of C + diag(x), as in the bound on a maximum cut. At the minimiser it is fivefold.
Instance largest_eigenvalue(sg::Index n, sg::Random& random) {
    constexpr sg::Index multiplicity = 5;
    using Solver = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;
    const Solver spectrum(normals(n, n, random));
    sg::Vector values = spectrum.eigenvalues();
    values.tail(multiplicity).setConstant(values[n - multiplicity]);
    const sg::Vector solution = normals(n, random);
    Eigen::MatrixXd c = spectrum.eigenvectors() * values.asDiagonal() * spectrum.eigenvectors().transpose();
    c.diagonal() -= solution;
    const auto function = [c, n](sg::In x, sg::Out g) {
        Eigen::MatrixXd matrix = c;
        matrix.diagonal() += x;
        const Solver solver(matrix);
        g = solver.eigenvectors().col(n - 1).cwiseAbs2();
        return solver.eigenvalues()[n - 1];
    };
    return tilted({function, solution}, spectrum.eigenvectors().rightCols(multiplicity).cwiseAbs2().rowwise().mean());
}

/// The mean of |(a_i'x)^2 - b_i| over 8 n measurements, of which a tenth are wrong. So few leave the signal a
/// minimiser.
Instance phase_retrieval(sg::Index n, sg::Random& random) {
    const Eigen::MatrixXd a = normals(8 * n, n, random);
    const sg::Vector signal = normals(n, random).normalized();
    sg::Vector b = (a * signal).cwiseAbs2();
    b.head(b.size() / 10) = normals(b.size() / 10, random).cwiseAbs2();
    const auto function = [a, b](sg::In x, sg::Out g) {
        const sg::Vector images = a * x;
        const sg::Vector errors = images.cwiseAbs2() - b;
        const auto count = static_cast<double>(b.size());
        g = a.transpose() * sg::Vector(2 / count * images.cwiseProduct(errors.unaryExpr(&sign)));
        return errors.lpNorm<1>() / count;
    };
    return {.function = function, .minimiser = signal, .start = normals(n, random).normalized(), .convex = false};
}

/// |U V' - M|_1 for a square M of rank 3 with a twentieth of its entries wrong. So few leave its factors a minimiser.
Instance robust_pca(sg::Index n, sg::Random& random) {
    constexpr sg::Index rank = 3;
    const sg::Index side = n / (2 * rank);
    const auto factors = [side](sg::In x) {
        const Eigen::MatrixXd both = x.reshaped(side, 2 * rank);
        return std::pair<Eigen::MatrixXd, Eigen::MatrixXd>(both.leftCols(rank), both.rightCols(rank));
    };
    const sg::Vector solution = normals(2 * rank * side, random);
    Eigen::MatrixXd m = factors(solution).first * factors(solution).second.transpose();
    m = m.unaryExpr([&](double entry) { return random.uniform() < 0.05 ? 10 * random.normal() : entry; });
    const auto function = [=](sg::In x, sg::Out g) {
        const auto [u, v] = factors(x);
        const Eigen::MatrixXd errors = u * v.transpose() - m;
        const Eigen::MatrixXd signs = errors.unaryExpr(&sign);
        g << Eigen::MatrixXd(signs * v).reshaped(), Eigen::MatrixXd(signs.transpose() * u).reshaped();
        return errors.lpNorm<1>();
    };
    return {.function = function, .minimiser = solution, .start = normals(solution.size(), random), .convex = false};
}

} // namespace boxes
