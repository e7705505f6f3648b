#include "curved_region.hpp"

#include "interior.hpp"
#include "units.hpp"

#include <Eigen/LU>

namespace general {
namespace {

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
    : Region(host), excesses_(std::move(excesses)), boundary_(boundary) {
    const sg::Vector guessed_units = units_near(box.upper - box.lower);
    eliminate(equalities, guessed_units);
    interior_ = anchor_;
    widths_ = guessed_units;
    // A loose box may mislead, so the user's units get a turn too.
    if (!find_interior_in(guessed_units, box) &&
        (guessed_units.isOnes(0) || !find_interior_in(sg::Vector::Ones(anchor_.size()), box))) {
        throw sg::InvalidInput(
            "the set is empty or has no interior: no point meets all its inequalities strictly. Write "
            "two inequalities that pin a linear term as one equality, or give them to --subject-to, "
            "which names those that conflict");
    }
    survey_ = {std::move(box), interior_};
    equality_violation_.emplace(std::move(equalities), widths_);
    for (const Excess& excess : excesses_) {
        depths_.push_back(-value_of(excess, interior_));
    }
    choose_tolerance(interior_);
    prepare_projections();
    // A tight box takes 2 n projections, and each of those some n tangent planes where there are kinks.
    constexpr sg::Index most_with_kinks = 30;
    find_extent(anchor_.size() <= (boundary.has_kinks ? most_with_kinks : most_for_tight_box));
}

void CurvedRegion::eliminate(const std::vector<Row>& equalities, const sg::Vector& guessed_units) {
    const sg::Vector units = units_near(equilibrated(equalities, guessed_units));
    const sg::Index n = units.size();
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(std::ssize(equalities) + 1, n);
    sg::Vector sides = sg::Vector::Zero(matrix.rows());
    for (sg::Index i = 0; i < std::ssize(equalities); ++i) {
        const sg::Vector normal = equalities[i].coefficients.cwiseProduct(units);
        const double size = std::max(normal.norm(), std::numeric_limits<double>::min());
        matrix.row(i) = normal / size;
        sides[i] = equalities[i].upper / size;
    }
    const Eigen::FullPivLU<Eigen::MatrixXd> factors(matrix);
    anchor_ = factors.solve(sides);
    if (!((matrix * anchor_ - sides).norm() <= widest_tolerance / 10 * anchor_.norm())) {
        refuse_empty();
    }
    if (factors.rank() == n) {
        throw sg::InvalidInput(
            "the equalities leave a single point, so there is nothing to optimise; use `subgrad eval`");
    }
    const auto& order = factors.permutationQ().indices();
    free_variables_.assign(order.begin() + factors.rank(), order.end());
    anchor_.array() *= units.array();
    basis_ = factors.kernel();
    for (sg::Index k = 0; k < basis_.cols(); ++k) {
        basis_.col(k).array() *= units.array() / units[free_variables_[k]];
    }
}

Slice CurvedRegion::slice_in(const sg::Vector& units) const {
    return {interior_.cwiseQuotient(units), orthonormalised(host_, units.cwiseInverse().asDiagonal() * basis_),
            widths_.cwiseQuotient(units)};
}

bool CurvedRegion::find_interior_in(const sg::Vector& units, const Bounds& box) {
    const std::optional<Slice> found = find_interior(host_, in_units(excesses_, units), slice_in(units),
                                                     {box.lower.cwiseQuotient(units), box.upper.cwiseQuotient(units)});
    if (found) {
        interior_ = found->interior.cwiseProduct(units);
        widths_ = found->widths.cwiseProduct(units);
    }
    return found.has_value();
}

void CurvedRegion::prepare_projections() {
    using enum CurvedProjection::Routes;
    const Violation measure = [this](sg::In x) { return violation(x); };
    const CurvedProjection::Routes routes = boundary_.is_curved ? both : planes;
    units_ = units_near(widths_);
    scaled_.emplace(host_, excesses_, units_, slice_in(units_), routes, measure);
    euclidean_.reset();
    if (has_mixed_units()) {
        // Planes close in on a long, thin, curved set too slowly to be worth it, unless a kink needs them.
        const sg::Vector ones = sg::Vector::Ones(units_.size());
        euclidean_.emplace(host_, excesses_, ones, slice_in(ones), boundary_.has_kinks ? routes : smooth, measure);
    }
}

void CurvedRegion::find_extent(bool wants_tight_box) {
    // A set may be this much longer than its chords along the axes, and still be found bounded.
    constexpr double longest = 1e9;
    // From that far an extreme is missed by 1e-9 of the width at most, so this margin makes the box safe.
    constexpr double margin = 1e-7;
    const std::optional<Survey> found =
        look_along_axes(longest * widths_.cwiseQuotient(units_).maxCoeff(), !wants_tight_box);
    if (!found) {
        return;
    }
    const sg::Vector width = found->box.upper - found->box.lower;
    if (wants_tight_box) {
        // The mean of the extremes may lie on a face, so the old point keeps a share.
        constexpr double old_share = 0.1;
        interior_ = expand(((1 - old_share) * found->centre + old_share * interior_)(free_variables_));
        widths_ = (width.array() > 0).select(width / 2, widths_);
        prepare_projections();
    }
    survey_ = {
        {survey_.box.clamp(found->box.lower - margin * width), survey_.box.clamp(found->box.upper + margin * width)},
        interior_,
        true};
}

double CurvedRegion::violation(sg::In x) {
    double largest = (*equality_violation_)(x);
    for (std::size_t i = 0; i < excesses_.size(); ++i) {
        largest = std::max(largest, relative_excess(excesses_[i], x, widths_, depths_[i]));
    }
    return largest;
}

Foot CurvedRegion::foot_of(sg::In v, Metric metric) {
    if (largest_excess(excesses_, v) <= 0 && (*equality_violation_)(v) <= face_rounding) {
        return {v, sg::Vector::Zero(v.size())};
    }
    const bool is_stretched = metric == Metric::euclidean && euclidean_;
    Foot foot = (is_stretched ? euclidean_ : scaled_)->project(v, survey_.is_bounded);
    // The dependent variables are set afresh, since rounding has built up in the equalities.
    const sg::Vector flat = expand(foot.point(free_variables_));
    const sg::Vector pulled = pull_inside(excesses_, interior_, flat);
    const auto length = [&](const sg::Vector& x) { return x.cwiseQuotient(units_).norm(); };
    const bool is_pull_needless =
        length(pulled - flat) > tolerance_ * length(flat) && violation(flat) <= tolerance_ / 2;
    const sg::Vector& inside = is_pull_needless ? flat : pulled;
    if ((*equality_violation_)(inside) > tolerance_) {
        return Foot::unconfirmed(interior_);
    }
    // Euclidean tests overlook an error in a small variable, which shows in the way back to the set.
    constexpr double longest_way_back = 1e-7;
    if (is_stretched && length(inside - foot.point) > longest_way_back * length(inside - interior_)) {
        foot.is_confirmed = false;
    }
    foot.room += foot.normal.dot(foot.point - inside);
    foot.point = inside;
    return foot;
}

/// A far point's foot has a plane n'(y - x) <= room. With any w >= 0, the error d'(x - y) is then at most
/// w room + (d + w n)'(x - y) for all y of the set.
void CurvedRegion::lmo(sg::In direction, sg::Out minimiser) {
    const sg::Vector slope = scaled_->along(direction);
    minimiser = survey_.centre;
    lmo_error_ = 0;
    if (slope.isZero(0)) {
        return;
    }
    const Foot foot = foot_of(survey_.centre + far_against(slope.cwiseQuotient(units_)), Metric::scaled);
    const sg::Vector normal = scaled_->along(foot.normal);
    const double weight = normal.isZero(0) ? 0 : std::max(0.0, -slope.dot(normal) / normal.squaredNorm());
    const sg::Vector reach = (foot.point - survey_.box.lower).cwiseMax(survey_.box.upper - foot.point);
    minimiser = foot.point;
    lmo_error_ =
        weight * std::max(foot.room, 0.0) + (slope + weight * normal).cwiseAbs().dot(reach.cwiseQuotient(units_));
}

} // namespace general
