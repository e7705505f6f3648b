#include "programme.hpp"

#include "gram.hpp"

#include <Eigen/Cholesky>

namespace fits {
namespace {

using Array = Eigen::ArrayXd;

constexpr int most_iterations = 100;
constexpr double exact_error = 1e-14;
/// Relative gaps at which projections begin, and at which nothing is left to gain.
constexpr double projected_gap = 1e-7;
constexpr double exhausted_gap = 1e-18;

/// Each height is `above - below`. At a solution, above * rest = below * share = 0, where rest = 1 - share.
struct Iterate {
    sg::Vector z;
    Array above;
    Array below;
    Array share;
    Array rest;

    [[nodiscard]] double gap() const { return (above * rest + below * share).sum(); }
    [[nodiscard]] Array stiffness() const { return (above / rest + below / share).inverse(); }

    [[nodiscard]] Iterate moved(const Iterate& by, double step) const {
        return {z + step * by.z, above + step * by.above, below + step * by.below, share + step * by.share,
                rest + step * by.rest};
    }

    /// The step that takes the first positive variable to zero, or 1 if that is less.
    [[nodiscard]] double longest_step(const Iterate& by) const {
        return -1 / std::min({-1.0, (by.above / above).minCoeff(), (by.below / below).minCoeff(),
                              (by.share / share).minCoeff(), (by.rest / rest).minCoeff()});
    }
};

class InteriorPoint {
public:
    explicit InteriorPoint(const Programme& programme)
        : given_(programme), value_scale_(programme.scale + programme.heights.lpNorm<1>()),
          slope_scale_(programme.normals.cwiseAbs().rowwise().sum().maxCoeff() + programme.cost.cwiseAbs().maxCoeff()) {
    }

    Solution run(sg::Host host) {
        Solution best;
        Iterate point = centred_start();
        for (int k = 0; k < most_iterations && best.error > exact_error; ++k) {
            host.check_stop();
            if (!(point.gap() > exhausted_gap * value_scale_) || !factorise(point.stiffness())) {
                break;
            }
            const Iterate next = advance(point);
            if (next.gap() <= projected_gap * value_scale_) {
                keep_better(best, project(point, next));
            }
            if (best.error > exact_error) {
                Solution interior = assess(next.z, next.share);
                // A vertex is worth more than an equally accurate point beside it.
                interior.error += 2 * exact_error;
                keep_better(best, std::move(interior));
            }
            point = next;
        }
        return best;
    }

private:
    static void keep_better(Solution& best, Solution other) {
        if (other.error < best.error) {
            best = std::move(other);
        }
    }

    [[nodiscard]] Array change_of_heights(const sg::Vector& z) const { return given_.normals.transpose() * z; }
    [[nodiscard]] Array heights(const sg::Vector& z) const { return given_.heights.array() + change_of_heights(z); }
    [[nodiscard]] sg::Vector slope(const sg::Vector& z, const sg::Vector& shares) const {
        return given_.cost + given_.curvature * z + given_.normals * shares;
    }

    /// At z = 0, with all products equal.
    [[nodiscard]] Iterate centred_start() const {
        const double product = value_scale_ / static_cast<double>(given_.heights.size());
        const Array half = given_.heights.array() / (2 * product);
        const Array middle = 1 + (1 + half.square()).sqrt();
        return {sg::Vector::Zero(given_.cost.size()), product * (middle + half), product * (middle - half),
                (middle - half).inverse(), (middle + half).inverse()};
    }

    /// The normal equations, with just enough added to the diagonal where they are singular.
    bool factorise(const Array& stiffness) {
        constexpr sg::Index block = 256;
        Eigen::MatrixXd matrix = given_.curvature;
        Eigen::MatrixXd scaled = Eigen::MatrixXd::Zero(matrix.rows(), block);
        sg::Index filled = 0;
        for (sg::Index i = 0; i < stiffness.size(); ++i) {
            if (stiffness[i] > 0) {
                scaled.col(filled++) = std::sqrt(stiffness[i]) * given_.normals.col(i);
            }
            if (filled == block || i + 1 == stiffness.size()) {
                scaled.rightCols(block - std::exchange(filled, 0)).setZero();
                add_gram(scaled, matrix);
            }
        }
        const Array diagonal = matrix.diagonal();
        const double typical = diagonal.mean() > 0 ? diagonal.mean() : 1;
        for (const double shift : {1e-14, 1e-12, 1e-10, 1e-8}) {
            matrix.diagonal() = diagonal + shift * (diagonal + 1e-3 * typical);
            if (factors_.compute(matrix).info() == Eigen::Success) {
                return true;
            }
        }
        return false;
    }

    /// Newton's step that changes above * rest and below * share by the given amounts.
    [[nodiscard]] Iterate direction(const Iterate& at, const Array& drift, const Array& of_above,
                                    const Array& of_below) const {
        const Array stiffness = at.stiffness();
        const Array pull = drift - of_above / at.rest + of_below / at.share;
        Iterate by;
        by.z = -factors_.solve(slope(at.z, at.share + stiffness * pull));
        by.share = stiffness * (change_of_heights(by.z) + pull);
        by.rest = -by.share;
        by.above = (of_above + at.above * by.share) / at.rest;
        by.below = (of_below - at.below * by.share) / at.share;
        return by;
    }

    [[nodiscard]] Iterate advance(const Iterate& at) const {
        const Array drift = heights(at.z) - at.above + at.below;
        const Iterate guess = direction(at, drift, -at.above * at.rest, -at.below * at.share);
        const double reach = at.longest_step(guess);
        const double shrinkage = at.moved(guess, reach).gap() / at.gap();
        const double target = std::pow(shrinkage, 3) * at.gap() / static_cast<double>(2 * drift.size());
        const Iterate by = direction(at, drift, target - at.above * at.rest - reach * guess.above * guess.rest,
                                     target - at.below * at.share - reach * guess.below * guess.share);
        return at.moved(by, 0.995 * at.longest_step(by));
    }

    /// A term is at its kink if its height fell faster than its share neared an end. The others get that end.
    Solution project(const Iterate& before, const Iterate& at) {
        const Array fall = at.above.max(at.below) / before.above.max(before.below);
        const Array approach = at.share.min(at.rest) / before.share.min(before.rest);
        const Array stiffness = (fall < approach).select(before.stiffness(), 0.0);
        if (!factorise(stiffness)) {
            return {};
        }
        Array shares = (fall < approach).select(at.share, at.share.round());
        Array left = heights(at.z);
        sg::Vector z = at.z;
        for (int refinement = 0; refinement < 5; ++refinement) {
            const sg::Vector move = -factors_.solve(slope(z, shares + stiffness * left));
            z += move;
            left += change_of_heights(move);
            shares += stiffness * left;
        }
        return assess(z, shares);
    }

    [[nodiscard]] Solution assess(const sg::Vector& z, const Array& rough_shares) const {
        if (!z.allFinite() || !rough_shares.allFinite()) {
            return {};
        }
        const Array shares = rough_shares.max(0.0).min(1.0);
        const Array height = heights(z);
        const double gap = (height.max(0.0) - shares * height).sum();
        const double infeasibility = slope(z, shares).cwiseAbs().maxCoeff();
        return {z, shares, std::max(gap / value_scale_, infeasibility > 0 ? infeasibility / slope_scale_ : 0)};
    }

    const Programme& given_;
    double value_scale_;
    double slope_scale_;
    Eigen::LLT<Eigen::MatrixXd> factors_;
};

} // namespace

Solution solve(const Programme& programme, sg::Host host) {
    return InteriorPoint(programme).run(host);
}

} // namespace fits
