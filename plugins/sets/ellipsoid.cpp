#include "nonnegative.hpp"
#include "quadratic.hpp"
#include <subgrad/toolkit/data/matrix.hpp>

#include <subgrad/subgrad.hpp>

namespace {

class Ellipsoid : public sg::Set {
public:
    using Set::Set;
    static constexpr sg::About about{
        .name = "ellipsoid",
        .summary = "An ellipsoid, or its part with no negative coordinate.",
        .details = "(x - center)'Q(x - center) <= 1, and x >= 0 with nonnegative=true. Linear minimisation and "
                   "projection are exact: a root search on the ellipsoid's multiplier, around a quadratic programme "
                   "over the orthant. A projection factorises a matrix several times, so with hundreds of variables "
                   "--projection frank-wolfe is much faster.",
        .source = "Aguiar, Ferreira and Prudente (2021), section 5.2; Judice and Pires (1994), A block principal "
                  "pivoting algorithm for large-scale strictly monotone linear complementarity problems",
    };

    void setup() {
        form_ = std::make_unique<sets::Quadratic>(host(), symmetric_matrix(), center_);
        half_widths_ = form_->half_widths();
        const sg::Vector extent = form_->scales().cwiseProduct(half_widths_ + center_.cwiseAbs());
        tolerance_ = (16 + std::sqrt(static_cast<double>(dimension()))) * precision * extent.stableNorm();
        if (!(tolerance_ < 1e-2)) {
            throw sg::InvalidInput("the ellipsoid is thinner than the rounding of its coordinates; move its centre "
                                   "towards the origin or widen it");
        }
        find_deepest_point();
    }

    [[nodiscard]] sg::SetInfo info() const {
        const sg::Vector reach = (1 + tolerance_) * half_widths_;
        return {.tolerance = tolerance_,
                .lower = clipped(center_ - reach),
                .upper = center_ + reach,
                .diameter = 2 * reach.stableNorm(),
                .feasible_point = deepest_};
    }

    [[nodiscard]] double violation(sg::In x) const {
        return std::max(form_->gauge(x) - 1, nonnegative_ ? sets::sign_violation(x, tolerance_) : 0);
    }

    void project(sg::In v, sg::Out nearest) {
        nearest = clipped(v);
        const double gauge = form_->gauge(nearest);
        if (gauge - 1 <= tolerance_) {
            return;
        }
        // Newton's first step from a multiplier of zero.
        const double weight = std::pow(form_->gradient(nearest).stableNorm() / gauge, 2) / (gauge - 1);
        if (!std::isnormal(weight)) { // from so far away, nearness is a linear function
            lmo(center_ / 2 - v / 2, nearest);
            return;
        }
        form_->choose_whole_face();
        reach_boundary({.slope = center_ - v, .is_distance = true}, weight, nearest);
    }

    void lmo(sg::In direction, sg::Out minimiser) {
        const double largest = direction.lpNorm<Eigen::Infinity>();
        if (largest == 0) {
            minimiser = deepest_;
            return;
        }
        const Goal goal{.slope = direction / largest};
        double weight = 1 / form_->dual_norm(goal.slope);
        form_->choose_whole_face();
        form_->minimise_on_face(weight * goal.slope, 0, minimiser);
        if (violation(minimiser) <= tolerance_) {
            return;
        }
        if (nonnegative_) { // clipping often reveals the right face, and that face gives the right weight
            form_->choose_face_of(minimiser);
            form_->minimise_on_face(weight * goal.slope, 0, minimiser);
            const double guess = newton_weight(goal, weight, minimiser, form_->gauge(minimiser));
            weight = std::isnormal(guess) ? guess : weight;
        }
        reach_boundary(goal, weight, minimiser);
    }

private:
    static constexpr double precision = std::numeric_limits<double>::epsilon();

    /// What to minimise: slope'(x - center), plus |x - center|^2 / 2 for a distance.
    struct Goal {
        sg::Vector slope;
        bool is_distance = false;
    };

    [[nodiscard]] sg::Vector clipped(sg::In x) const { return x.cwiseMax(nonnegative_ ? 0 : -sg::infinity); }

    [[nodiscard]] Eigen::MatrixXd symmetric_matrix() const {
        constexpr double printed_precision = 1e-8;
        const sg::Index n = dimension();
        host().require_memory(6 * sizeof(double) * std::pow(static_cast<double>(n), 2), "an ellipsoid of this size");
        const Eigen::MatrixXd q = sg::data::read_matrix(host(), "matrix");
        if (q.rows() != n || q.cols() != n) {
            throw sg::InvalidInput("the matrix has ", q.rows(), " rows and ", q.cols(),
                                   " columns, and the problem has ", n, " variables; it must be ", n, " by ", n);
        }
        const sg::Vector scales = q.diagonal().cwiseAbs().cwiseSqrt();
        for (sg::Index i = 0; i < n; ++i) {
            for (sg::Index j = i + 1; j < n; ++j) {
                if (std::abs(q(i, j) - q(j, i)) > printed_precision * scales[i] * scales[j]) {
                    throw sg::InvalidInput("the matrix must be symmetric, but row ", i + 1, ", column ", j + 1, " has ",
                                           q(i, j), " and row ", j + 1, ", column ", i + 1, " has ", q(j, i));
                }
            }
        }
        return q / 2 + q.transpose() / 2;
    }

    void find_deepest_point() {
        deepest_ = center_;
        if (!nonnegative_ || center_.minCoeff() >= 0) {
            return;
        }
        form_->choose_face_of(center_);
        form_->minimise_on_orthant(sg::Vector::Zero(dimension()), 0, deepest_);
        if (violation(deepest_) > tolerance_) {
            throw sg::InvalidInput("the set is empty: over x >= 0, (x - center)'Q(x - center) is at least ",
                                   std::pow(form_->gauge(deepest_), 2),
                                   ", which is above 1. Move the centre, or leave out nonnegative=true");
        }
    }

    /// The minimiser of gauge^2 / 2 + weight * goal moves outwards as the weight grows, and is the answer where it
    /// meets the boundary. This finds that weight by Newton's method within a bracket.
    void reach_boundary(const Goal& goal, double weight, sg::Out& x) {
        constexpr int newton_rounds = 50;
        constexpr double leap = 1000;
        sg::Vector inside = deepest_;
        double low = 0;
        double high = sg::infinity;
        for (int round = 0; std::isnormal(weight) && low < (1 - 4 * precision) * high; ++round) {
            minimise(goal, weight, x);
            const double gauge = form_->gauge(x);
            if (std::abs(gauge - 1) <= tolerance_ / 4 || (gauge < 1 && is_lowest_on_orthant(goal, x))) {
                return;
            }
            if (gauge < 1) {
                low = weight;
                inside = x;
            } else {
                high = weight;
            }
            weight = newton_weight(goal, weight, x, gauge);
            if (!(low < weight && weight < high) || round >= newton_rounds) {
                weight = std::isinf(high) ? low * leap : std::max(high / leap, std::sqrt(low) * std::sqrt(high));
            }
        }
        x = inside;
    }

    void minimise(const Goal& goal, double weight, sg::Out& x) {
        const double shift = goal.is_distance ? weight : 0;
        if (nonnegative_) {
            form_->minimise_on_orthant(weight * goal.slope, shift, x);
        } else {
            form_->minimise_on_face(weight * goal.slope, shift, x);
        }
    }

    [[nodiscard]] bool is_lowest_on_orthant(const Goal& goal, sg::In x) const {
        return nonnegative_ && !goal.is_distance && goal.slope.minCoeff() >= 0 && goal.slope.dot(x) == 0;
    }

    /// On one face, gauge^2 is linear in weight^2 for a linear goal, and for a distance 1 / gauge is nearly linear in
    /// 1 / weight.
    [[nodiscard]] double newton_weight(const Goal& goal, double weight, sg::In x, double gauge) const {
        if (goal.is_distance) {
            return weight / (1 + gauge * gauge * (gauge - 1) / form_->compliance(weight * (goal.slope + x - center_)));
        }
        return weight * std::sqrt(1 + (1 - gauge * gauge) / form_->compliance(weight * goal.slope));
    }

    sg::Vector center_ = point("center", 0, nullptr, "The centre, or one number for all its coordinates.");
    std::string file_ = table_file("matrix", sg::required, "Q: symmetric and positive definite, dense or sparse.");
    bool nonnegative_ = boolean("nonnegative", false, "Keeps only the part with x >= 0.");

    std::unique_ptr<sets::Quadratic> form_;
    sg::Vector half_widths_;
    sg::Vector deepest_; ///< the point of the set with the least gauge
    double tolerance_ = 0;
};

} // namespace

SG_COMPONENT(Ellipsoid)
