#include "curved_region.hpp"

#include "cut_projection.hpp"
#include "interior.hpp"

#include <Eigen/LU>

#include <stdexcept>

namespace general {
namespace {

struct Unconfirmed : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Gram-Schmidt, which is accurate enough for a kernel that full pivoting found.
Eigen::MatrixXd orthonormalised(sg::Host host, Eigen::MatrixXd columns) {
    for (sg::Index j = 0; j < columns.cols(); ++j) {
        host.check_stop();
        for (sg::Index i = 0; i < j; ++i) {
            columns.col(j) -= columns.col(i).dot(columns.col(j)) * columns.col(i);
        }
        columns.col(j).normalize();
    }
    return columns;
}

} // namespace

CurvedRegion::CurvedRegion(sg::Host host, std::vector<Excess> excesses, const std::vector<Row>& equalities,
                           const Bounds& bounds, bool has_kinks)
    : host_(host), excesses_(std::move(excesses)) {
    eliminate(equalities);
    slice_ = find_interior(host, excesses_, {anchor_, orthonormalised(host, basis_), {}}, bounds);
    survey_ = {bounds, slice_.interior};
    equality_violation_.emplace(equalities, slice_.widths);
    sg::Vector gradient(anchor_.size());
    for (const Excess& excess : excesses_) {
        const double depth = -excess(slice_.interior, gradient);
        least_terms_.push_back(std::min(least_terms(gradient, slice_.widths), depth));
    }
    // Each projection onto a kinked set takes some n tangent planes, and a survey takes 2 n projections.
    constexpr sg::Index most_with_kinks = 30;
    if (!has_kinks || anchor_.size() <= most_with_kinks) {
        find_extent();
    }
}

void CurvedRegion::eliminate(const std::vector<Row>& equalities) {
    const sg::Index n = host_.variables().count;
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(std::ssize(equalities) + 1, n);
    sg::Vector sides = sg::Vector::Zero(matrix.rows());
    for (sg::Index i = 0; i < std::ssize(equalities); ++i) {
        const double size = std::max(equalities[i].coefficients.norm(), std::numeric_limits<double>::min());
        matrix.row(i) = equalities[i].coefficients / size;
        sides[i] = equalities[i].upper / size;
    }
    const Eigen::FullPivLU<Eigen::MatrixXd> factors(matrix);
    anchor_ = factors.solve(sides);
    if (!((matrix * anchor_ - sides).norm() <= 1e-11 * anchor_.norm())) {
        refuse_empty();
    }
    if (factors.rank() == n) {
        throw sg::InvalidInput(
            "the equalities leave a single point, so there is nothing to optimise; use `subgrad eval`");
    }
    basis_ = factors.kernel();
    const auto& order = factors.permutationQ().indices();
    free_variables_.assign(order.begin() + factors.rank(), order.end());
}

void CurvedRegion::find_extent() {
    // A set may be this much longer than its chords along the axes, and still be found bounded.
    constexpr double longest = 1e9;
    // From that far an extreme is missed by 1e-9 of the width at most, so this margin makes the box safe.
    constexpr double margin = 1e-7;
    std::optional<Survey> found;
    try {
        found = look_along_axes(host_, longest * slice_.widths.maxCoeff(), false);
    } catch (const Unconfirmed&) {
        found.reset(); // the set does without an LMO
    }
    if (!found) {
        return;
    }
    const sg::Vector width = found->box.upper - found->box.lower;
    slice_.interior = expand(((found->centre + slice_.interior / 10) / 1.1)(free_variables_));
    slice_.widths = (width.array() > 0).select(width / 2, slice_.widths);
    survey_ = {
        {survey_.box.clamp(found->box.lower - margin * width), survey_.box.clamp(found->box.upper + margin * width)},
        slice_.interior,
        true};
}

double CurvedRegion::violation(sg::In x) {
    double largest = (*equality_violation_)(x);
    for (std::size_t i = 0; i < excesses_.size(); ++i) {
        const double value = value_of(excesses_[i], x);
        if (std::isinf(value) && value > 0) {
            return value;
        }
        if (value > 0) {
            sg::Vector gradient(x.size());
            excesses_[i](x, gradient);
            largest = std::max(largest, value / (gradient.cwiseProduct(x).lpNorm<1>() + value + least_terms_[i]));
        }
    }
    return largest;
}

void CurvedRegion::project(sg::In v, sg::Out nearest) {
    constexpr double rounding = 1e-14;
    if (largest_excess(excesses_, v) <= 0 && (*equality_violation_)(v) <= rounding) {
        nearest = v;
        return;
    }
    // In an unbounded set the answer may be as far out as v is. Only overflow is kept away.
    constexpr double vast = 1e30;
    const double size = slice_.reach_at(slice_.interior).maxCoeff();
    const sg::Vector target = within_sight(v, slice_.interior, survey_.is_bounded ? size : vast * size);
    std::optional<sg::Vector> found = project_smoothly(excesses_, slice_, target);
    found = found ? found : project_by_cuts(host_, excesses_, slice_, target);
    if (!found) {
        throw Unconfirmed("a projection onto the set could not be confirmed. Give the constraints to --subject-to, "
                          "which needs no projection");
    }
    // The dependent variables are set afresh, since rounding has built up in the equalities.
    nearest = pull_inside(excesses_, slice_.interior, expand((*found)(free_variables_)));
}

} // namespace general
