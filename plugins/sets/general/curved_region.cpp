#include "curved_region.hpp"

#include "interior.hpp"
#include "smooth_projection.hpp"

#include <Eigen/LU>

#include <stdexcept>

namespace general {
namespace {

struct Unconfirmed : std::runtime_error {
    Unconfirmed()
        : std::runtime_error("a projection onto the set could not be confirmed. Give the constraints to --subject-to, "
                             "which needs no projection") {}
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

CurvedRegion::CurvedRegion(sg::Host host, std::vector<Excess> excesses, std::vector<Row> equalities, Bounds box,
                           Boundary boundary)
    : host_(host), excesses_(std::move(excesses)), boundary_(boundary),
      cut_projection_(host, excesses_, slice_, [this](sg::In x) { return violation(x); }) {
    eliminate(equalities);
    slice_ = find_interior(host, excesses_, {anchor_, orthonormalised(host, basis_), {}}, box);
    survey_ = {std::move(box), slice_.interior};
    equality_violation_.emplace(std::move(equalities), slice_.widths);
    for (const Excess& excess : excesses_) {
        depths_.push_back(-value_of(excess, slice_.interior));
    }
    // A tight box takes 2 n projections, and each of those some n tangent planes where there are kinks.
    constexpr sg::Index most_with_kinks = 30;
    find_extent(anchor_.size() <= (boundary.has_kinks ? most_with_kinks : most_for_tight_box));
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
    if (!((matrix * anchor_ - sides).norm() <= tolerance / 10 * anchor_.norm())) {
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

void CurvedRegion::find_extent(bool wants_tight_box) {
    // A set may be this much longer than its chords along the axes, and still be found bounded.
    constexpr double longest = 1e9;
    // From that far an extreme is missed by 1e-9 of the width at most, so this margin makes the box safe.
    constexpr double margin = 1e-7;
    std::optional<Survey> found;
    try {
        found = look_along_axes(host_, longest * slice_.widths.maxCoeff(), !wants_tight_box);
    } catch (const Unconfirmed&) {
        found.reset(); // the set does without an LMO
    }
    if (!found) {
        return;
    }
    const sg::Vector width = found->box.upper - found->box.lower;
    if (wants_tight_box) {
        // The mean of the extremes may lie on a face, so the old point keeps a share.
        constexpr double old_share = 0.1;
        slice_.interior = expand(((1 - old_share) * found->centre + old_share * slice_.interior)(free_variables_));
        slice_.widths = (width.array() > 0).select(width / 2, slice_.widths);
        cut_projection_.forget();
    }
    survey_ = {
        {survey_.box.clamp(found->box.lower - margin * width), survey_.box.clamp(found->box.upper + margin * width)},
        slice_.interior,
        true};
}

double CurvedRegion::violation(sg::In x) {
    double largest = (*equality_violation_)(x);
    for (std::size_t i = 0; i < excesses_.size(); ++i) {
        largest = std::max(largest, relative_excess(excesses_[i], x, slice_.widths, depths_[i]));
    }
    return largest;
}

Foot CurvedRegion::foot_of(sg::In v) {
    const double size = slice_.reach_at(slice_.interior).maxCoeff();
    const sg::Vector target = within_sight(v, slice_.interior, survey_.is_bounded ? size : vast * size);
    const std::optional<Foot> smooth = boundary_.is_curved ? project_smoothly(excesses_, slice_, target) : std::nullopt;
    Foot foot = smooth ? *smooth : cut_projection_.project(target);
    // The dependent variables are set afresh, since rounding has built up in the equalities.
    const sg::Vector flat = expand(foot.point(free_variables_));
    const sg::Vector pulled = pull_inside(excesses_, slice_.interior, flat);
    const bool is_pull_needless = (pulled - flat).norm() > tolerance * flat.norm() && violation(flat) <= tolerance / 2;
    const sg::Vector& inside = is_pull_needless ? flat : pulled;
    foot.room += foot.normal.dot(foot.point - inside);
    foot.point = inside;
    return foot;
}

void CurvedRegion::project(sg::In v, sg::Out nearest) {
    constexpr double rounding = 1e-14;
    if (largest_excess(excesses_, v) <= 0 && (*equality_violation_)(v) <= rounding) {
        nearest = v;
        return;
    }
    const Foot foot = foot_of(v);
    if (!foot.is_confirmed) {
        throw Unconfirmed();
    }
    nearest = foot.point;
}

/// A far point's foot has a plane n'(y - x) <= room. With any w >= 0, the error d'(x - y) is then at most
/// w room + (d + w n)'(x - y) for all y of the set.
void CurvedRegion::lmo(sg::In direction, sg::Out minimiser) {
    const sg::Vector slope = slice_.along(direction);
    minimiser = survey_.centre;
    lmo_error_ = 0;
    if (slope.isZero(0)) {
        return;
    }
    const Foot foot = foot_of(far_against(slope));
    const sg::Vector normal = slice_.along(foot.normal);
    const double weight = normal.isZero(0) ? 0 : std::max(0.0, -slope.dot(normal) / normal.squaredNorm());
    const sg::Vector reach = (foot.point - survey_.box.lower).cwiseMax(survey_.box.upper - foot.point);
    minimiser = foot.point;
    lmo_error_ = weight * std::max(foot.room, 0.0) + (slope + weight * normal).cwiseAbs().dot(reach);
}

} // namespace general
