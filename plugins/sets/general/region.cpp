#include "region.hpp"

namespace general {

void Region::project(sg::In v, sg::Out nearest) {
    // A failure is dear, so after this many the Euclidean metric is given up.
    constexpr sg::Index most_unconfirmed = 20;
    if (!has_mixed_units() || unconfirmed_count_ < most_unconfirmed) {
        const Foot foot = foot_of(v, Metric::euclidean);
        if (!foot.is_confirmed && unconfirmed_count_++ == 0) {
            host_.note(
                "The nearest point of the set could not be confirmed",
                has_mixed_units() ? ", as the variables differ too much in size" : "",
                ". Another of its points stands in, which may slow the method. --subject-to needs no projection.");
        }
        if (foot.is_confirmed || !has_mixed_units()) {
            nearest = foot.point;
            return;
        }
    }
    nearest = foot_of(v, Metric::scaled).point;
}

sg::Vector Region::far_against(sg::In direction) const {
    const sg::Vector slope = direction.cwiseProduct(units_);
    return -farthest * size_of(survey_.box) * slope.stableNormalized().cwiseProduct(units_);
}

sg::SetInfo Region::info() const {
    return {.tolerance = tolerance_,
            .lower = survey_.box.lower,
            .upper = survey_.box.upper,
            .diameter = (survey_.box.upper - survey_.box.lower).norm(),
            .feasible_point = survey_.centre,
            .lacks = survey_.is_bounded ? sg_traits{0} : sg_traits{SG_TRAIT_LMO | SG_TRAIT_BOUNDED}};
}

std::optional<Survey> Region::look_along_axes(double distance, bool skips_bounds) {
    const sg::Index n = survey_.centre.size();
    Survey found{survey_.box, sg::Vector::Zero(n), true};
    sg::Vector point(n);
    for (sg::Index j = 0; j < n; ++j) {
        for (const double sign : {-1.0, 1.0}) {
            host_.check_stop();
            double& side = (sign < 0 ? found.box.lower : found.box.upper)[j];
            point = survey_.centre;
            if (!skips_bounds || std::isinf(side)) {
                const Foot foot = foot_of(point + sign * distance * units_[j] * sg::Vector::Unit(n, j), Metric::scaled);
                if (!foot.is_confirmed) {
                    return std::nullopt;
                }
                point = foot.point;
                side = point[j];
            }
            // A direction without end has an entry of at least 1 / sqrt(n).
            if ((point - survey_.centre).cwiseQuotient(units_).norm() >
                distance / (4 * std::sqrt(static_cast<double>(n)))) {
                return std::nullopt;
            }
            found.centre += point / static_cast<double>(2 * n);
        }
    }
    found.box = {found.box.lower.cwiseMin(found.box.upper), found.box.upper.cwiseMax(found.box.lower)};
    found.centre = found.box.clamp(found.centre);
    return found;
}

sg::Vector within_sight(sg::In v, sg::In centre, double size) {
    const double distance = (v - centre).lpNorm<Eigen::Infinity>();
    return distance > farthest * size ? sg::Vector(centre + (v - centre) / distance * (farthest * size))
                                      : sg::Vector(v);
}

void refuse_empty() {
    throw sg::InvalidInput("the set is empty: no point meets all its constraints");
}

double least_terms(sg::In slopes, sg::In units) {
    const auto terms = slopes.array().abs() * units.array().min(1);
    const double least = (terms > 0).select(terms, sg::infinity).minCoeff();
    return std::isfinite(least) ? least : 1;
}

RowViolation::RowViolation(std::vector<Row> rows, sg::In units) : rows_(std::move(rows)) {
    for (const Row& row : rows_) {
        least_terms_.push_back(least_terms(row.coefficients, units));
    }
}

double RowViolation::operator()(sg::In x) const {
    double largest = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const double activity = rows_[i].coefficients.dot(x);
        if (const double excess = std::max(rows_[i].lower - activity, activity - rows_[i].upper); excess > 0) {
            largest = std::max(largest, excess / (rows_[i].coefficients.cwiseProduct(x).lpNorm<1>() + least_terms_[i]));
        }
    }
    return largest;
}

} // namespace general
