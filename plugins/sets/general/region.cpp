#include "region.hpp"

namespace general {

sg::SetInfo Survey::info() const {
    return {.tolerance = tolerance,
            .lower = box.lower,
            .upper = box.upper,
            .diameter = (box.upper - box.lower).norm(),
            .feasible_point = centre};
}

Survey survey(sg::Host host, const std::function<bool(sg::In direction, sg::Out point)>& extreme) {
    const sg::Index n = host.variables().count;
    Survey found{{sg::Vector::Constant(n, sg::infinity), sg::Vector::Constant(n, -sg::infinity)}, sg::Vector::Zero(n)};
    sg::Vector point(n);
    for (sg::Index j = 0; j < n; ++j) {
        for (const double sign : {1.0, -1.0}) {
            host.check_stop();
            if (!extreme(sign * sg::Vector::Unit(n, j), point)) {
                throw sg::InvalidInput("the set is unbounded: '", host.variables().names[j], "' can ",
                                       sign > 0 ? "fall" : "grow", " without limit. Add ",
                                       sign > 0 ? "a lower" : "an upper", " bound, since this set must be bounded");
            }
            found.box = {found.box.lower.cwiseMin(point), found.box.upper.cwiseMax(point)};
            found.centre += point / static_cast<double>(2 * n);
        }
    }
    found.centre = found.box.clamp(found.centre);
    return found;
}

void refuse_empty() {
    throw sg::InvalidInput("the set is empty: no point meets all its constraints");
}

RowViolation::RowViolation(std::vector<Row> rows, const Bounds& box) : rows_(std::move(rows)) {
    const sg::Vector reach = box.reach().cwiseMax(Frame::around(box).unit);
    for (const Row& row : rows_) {
        sizes_.push_back(std::max(row.coefficients.cwiseAbs().dot(reach), std::numeric_limits<double>::min()));
    }
}

double RowViolation::operator()(sg::In x) const {
    double largest = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const double activity = rows_[i].coefficients.dot(x);
        largest = std::max({largest, (rows_[i].lower - activity) / sizes_[i], (activity - rows_[i].upper) / sizes_[i]});
    }
    return largest;
}

} // namespace general
