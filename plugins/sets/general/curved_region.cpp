#include "curved_region.hpp"

#include "cut_projection.hpp"
#include "half_spaces.hpp"
#include "interior.hpp"

#include <Eigen/LU>

namespace general {
namespace {

/// Gram-Schmidt, which is accurate enough for a kernel that full pivoting found.
Eigen::MatrixXd orthonormalised(Eigen::MatrixXd columns) {
    for (sg::Index j = 0; j < columns.cols(); ++j) {
        for (sg::Index i = 0; i < j; ++i) {
            columns.col(j) -= columns.col(i).dot(columns.col(j)) * columns.col(i);
        }
        columns.col(j).normalize();
    }
    return columns;
}

} // namespace

CurvedRegion::CurvedRegion(sg::Host host, std::vector<Excess> excesses, const std::vector<Row>& equalities)
    : host_(host), excesses_(std::move(excesses)) {
    eliminate(equalities);
    const std::vector<Excess> reduced = reduced_excesses();
    find_extent(reduced, find_interior(host, reduced, basis_.cols()));
    equality_violation_.emplace(equalities, survey_.box);
    slice_ = {survey_.centre, orthonormalised(basis_), survey_.box};

    // Wider than the set, so that the box never decides an answer.
    const Frame frame = Frame::around(survey_.box);
    const sg::Vector middle = frame.origin(free_variables_);
    const sg::Vector reach = 1.5 * frame.unit(free_variables_);
    program_.emplace(host, reduced, Bounds{middle - reach, middle + reach}, survey_.centre(free_variables_));
    depths_.resize(std::ssize(excesses_));
    sg::Vector gradient(anchor_.size());
    for (sg::Index i = 0; i < depths_.size(); ++i) {
        const double value = excesses_[i](survey_.centre, gradient);
        depths_[i] = gradient.cwiseAbs().dot(survey_.box.reach()) - value;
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

std::vector<Excess> CurvedRegion::reduced_excesses() const {
    std::vector<Excess> reduced;
    reduced.reserve(excesses_.size());
    for (const Excess& excess : excesses_) {
        if (basis_.isIdentity(0) && basis_.rows() == basis_.cols()) {
            reduced.push_back(excess);
            continue;
        }
        reduced.emplace_back([this, &excess](sg::In z, sg::Out gradient) {
            sg::Vector full = sg::Vector::Zero(gradient.size() != 0 ? anchor_.size() : 0);
            const double value = excess(expand(z), full);
            if (gradient.size() != 0) {
                gradient = basis_.transpose() * full;
            }
            return value;
        });
    }
    return reduced;
}

void CurvedRegion::find_extent(const std::vector<Excess>& reduced, const sg::Vector& interior) {
    // The set has been found whole once a box around the interior point holds it with room to spare.
    const sg::Vector first_reach = chord_lengths(reduced, interior);
    constexpr double widest = 1e8;
    for (double growth = 4;; growth *= 16) {
        const sg::Vector reach = growth * first_reach;
        ConvexProgram boxed(host_, reduced, {interior - reach, interior + reach}, interior);
        bool has_room = true;
        survey_ = survey(host_, [&](sg::In direction, sg::Out point) {
            const sg::Vector reduced_direction = basis_.transpose() * direction;
            const sg::Vector z = has_room || growth > widest ? boxed.minimise(reduced_direction) : interior;
            const sg::Vector moved = (z - interior).cwiseQuotient(reach);
            has_room = has_room && moved.lpNorm<Eigen::Infinity>() < 0.9;
            point = expand(z);
            const bool has_escaped =
                -reduced_direction.dot(z - interior) > 1e-3 * reduced_direction.cwiseAbs().dot(reach);
            return growth <= widest || !has_escaped;
        });
        if (has_room || growth > widest) {
            break;
        }
    }
    survey_.centre = (survey_.centre + expand(interior) / 10) / 1.1;
}

double CurvedRegion::violation(sg::In x) {
    double largest = (*equality_violation_)(x);
    for (sg::Index i = 0; i < depths_.size(); ++i) {
        const double value = excesses_[i](x, sg::Map(nullptr, 0));
        largest = std::isnan(value) ? sg::infinity : std::max(largest, value / depths_[i]);
    }
    return largest;
}

void CurvedRegion::project(sg::In v, sg::Out nearest) {
    constexpr double rounding = 1e-14;
    if (largest_excess(excesses_, v) <= 0 && (*equality_violation_)(v) <= rounding) {
        nearest = v;
        return;
    }
    const sg::Vector target = within_sight(v, slice_.interior, slice_.box.reach().maxCoeff());
    const std::optional<sg::Vector> smooth = project_smoothly(excesses_, slice_, target);
    const sg::Vector found = smooth ? *smooth : project_by_cuts(host_, excesses_, slice_, target);
    // The dependent variables are set afresh, since rounding has built up in the equalities.
    nearest = pull_inside(excesses_, slice_.interior, expand(found(free_variables_)));
}

void CurvedRegion::lmo(sg::In direction, sg::Out minimiser) {
    minimiser = expand(program_->minimise(basis_.transpose() * direction));
}

} // namespace general
