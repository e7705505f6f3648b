#include "certificate.hpp"

#include "programme.hpp"

namespace fits {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();
/// A less accurate solution of the programme may be far from the optimum, where rounding was not allowed for.
constexpr double trusted_error = 1e-11;

/// The largest of several heights is the least, over a level, of that level plus twice their excesses over it.
void add_level(Programme& programme, sg::Index count, double level, double unit) {
    programme.normals.leftCols(count) *= 2;
    programme.normals.bottomLeftCorner(1, count).setConstant(-2 * unit);
    programme.heights.head(count) = 2 * (programme.heights.head(count).array() - level);
    programme.cost.tail(1).setConstant(unit);
}

/// In the variables z of x + M z. The terms are the pieces, then the coefficients under an l1 penalty.
Programme formulate(const Parts& fit, const Snapshot& at, const Pieces& pieces, const Eigen::MatrixXd& transposed) {
    const sg::Index n = at.x.size();
    const sg::Index count = pieces.heights.size();
    const sg::Index size = n + (pieces.takes_largest ? 1 : 0);
    const Penalty& penalty = fit.penalty;
    const sg::Index kinks = penalty.l1 > 0 ? penalty.count : 0;
    Programme programme{.cost = sg::Vector::Zero(size),
                        .curvature = Eigen::MatrixXd::Zero(size, size),
                        .normals = Eigen::MatrixXd::Zero(size, count + kinks),
                        .heights = sg::Vector(count + kinks),
                        .scale = fit.value(at)};
    for (sg::Index k = 0; k < count; ++k) {
        auto normal = programme.normals.col(k).head(n);
        fit.whitening.apply_transpose(pieces.normals.col(k), normal);
        programme.cost.head(n) += pieces.lower[k] * normal;
        normal *= pieces.upper[k] - pieces.lower[k];
        programme.heights[k] = (pieces.upper[k] - pieces.lower[k]) * pieces.heights[k];
    }
    if (pieces.takes_largest) {
        add_level(programme, count, at.loss, fit.loss.steepness());
    }
    if (penalty.applies()) {
        const auto penalised = transposed.rightCols(penalty.count);
        const sg::Vector slopes = penalty.l2 * at.x.tail(penalty.count).array() - penalty.l1;
        programme.cost.head(n) += penalised * slopes;
        programme.normals.topRightCorner(n, kinks) = 2 * penalty.l1 * penalised.leftCols(kinks);
        programme.heights.tail(kinks) = 2 * penalty.l1 * at.x.tail(kinks);
    }
    if (penalty.l2 > 0) {
        const Eigen::MatrixXd roots = std::sqrt(penalty.l2) * transposed.rightCols(penalty.count);
        programme.curvature.topLeftCorner(n, n) = roots * roots.transpose();
    }
    return programme;
}

/// Multipliers of the pieces for which their sum is nowhere above the loss.
sg::Vector multipliers(const Pieces& pieces, const Solution& solution) {
    const auto shares = solution.shares.head(pieces.heights.size());
    if (pieces.takes_largest) {
        return shares / std::max(0.5, shares.sum());
    }
    return pieces.lower + shares.cwiseProduct(pieces.upper - pieces.lower);
}

/// The least value of a plane under the loss, plus the penalty. The plane has this height at x. Where no penalty
/// takes up its slope, that must vanish up to the precision of the data; what is left is charged at the size of x.
double least_value(const Parts& fit, sg::In x, double height, const sg::Vector& slope) {
    const sg::Vector sizes = fit.slope_sizes();
    const Penalty& penalty = fit.penalty;
    double least = height;
    for (sg::Index j = 0; j < x.size(); ++j) {
        const bool is_penalised = j >= x.size() - penalty.count;
        const double excess = std::max(std::abs(slope[j]) - (is_penalised ? penalty.l1 : 0), 0.0);
        least -= slope[j] * x[j];
        if (is_penalised && penalty.l2 > 0) {
            least -= excess / penalty.l2 * excess / 2;
        } else if (excess <= data_precision * sizes[j]) {
            least -= excess * std::abs(x[j]);
        } else {
            return sg::undefined;
        }
    }
    return least;
}

} // namespace

sg::Vector Parts::slope_sizes() const {
    sg::Vector sizes = sg::Vector::Constant(design.dimension(), loss.steepness());
    sizes.tail(design.features()) = loss.steepness() * survey.magnitude.array() + penalty.l1;
    return sizes;
}

/// Errors in a long sum add up like a random walk, and these factors leave room for several times that.
double Parts::rounding(sg::In x, double value) const {
    const double terms = slope_sizes().dot(x.cwiseAbs()) + loss.steepness() * survey.response_magnitude;
    return epsilon * ((2 + std::sqrt(x.size())) * terms + (4 + std::sqrt(design.rows())) * value);
}

sg::Proof bound_by_plane(const Parts& fit, sg::In x, double height, const sg::Vector& slope, double allowance) {
    const double least = least_value(fit, x, height, slope);
    return {std::isfinite(least) ? std::max(least - allowance, 0.0) : sg::undefined, 2 * allowance, x};
}

sg::Proof certify(const Parts& fit, const Snapshot& at, const Pieces& pieces) {
    const sg::Index n = at.x.size();
    const Eigen::MatrixXd transposed = fit.whitening.transposed_matrix();
    const Solution solution = solve(formulate(fit, at, pieces, transposed), fit.host);
    if (solution.z.size() == 0) {
        return {};
    }
    sg::Proof proof{.candidate = sg::Vector(n)};
    sg::Vector& x = proof.candidate;
    fit.whitening.apply(solution.z.head(n), x);
    x += at.x;
    const double allowance = fit.rounding(x.cwiseAbs().cwiseMax(at.x.cwiseAbs()), fit.value(at));
    if (fit.penalty.l1 > 0) {
        auto coefficients = x.tail(fit.penalty.count).array();
        const sg::Vector sizes = fit.slope_sizes().tail(fit.penalty.count);
        coefficients = (coefficients.abs() * sizes.array() <= allowance).select(0.0, coefficients);
    }
    if (solution.error > trusted_error) {
        return proof;
    }
    const sg::Vector dual = multipliers(pieces, solution);
    const sg::Vector slope = pieces.normals * dual;
    return bound_by_plane(fit, x, dual.dot(pieces.heights) + slope.dot(x - at.x), slope, allowance);
}

} // namespace fits
