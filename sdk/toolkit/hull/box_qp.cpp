#include "box_qp.hpp"

#include <subgrad/toolkit/kernels/kernels.hpp>

#include <algorithm>
#include <cmath>

namespace sg::hull {
namespace {

constexpr double product_rounding = 16 * std::numeric_limits<double>::epsilon();
/// A column depends on others where less than this share of it is outside their span.
constexpr double least_independence = 1e-13;
/// Constraints that depend on each other conflict only where they disagree by this share of their terms.
constexpr double least_conflict = 1e-10;

} // namespace

void BoxQp::restart(In guess) {
    const Index room = std::min(columns.rows(), columns.cols());
    basis_.resize(columns.rows(), room);
    triangle_.resize(room, room);
    lengths_ = columns.colwise().norm();
    free_.clear();
    is_free_.assign(static_cast<std::size_t>(columns.cols()), false);
    y_ = guess.cwiseMax(lower).cwiseMin(upper);
    Vector coordinates;
    for (Index i = 0; i < y_.size(); ++i) {
        if (y_[i] != 0 && y_[i] > lower[i] && y_[i] < upper[i] && !append(i, coordinates)) {
            y_[i] = 0;
        }
    }
}

void BoxQp::solve() {
    y_ = y_.cwiseMax(lower).cwiseMin(upper);
    settle();
    std::vector<bool> is_passed_over(is_free_.size());
    // Rounding can make the method cycle, and any multipliers that it reaches are feasible.
    for (Index pivots = 0; pivots < 20 + 4 * y_.size(); ++pivots) {
        const Index entering = most_violated(is_passed_over);
        if (entering < 0) {
            break;
        }
        const double before = y_[entering];
        if (enter(entering)) {
            settle();
        }
        is_passed_over[static_cast<std::size_t>(entering)] = y_[entering] == before;
    }
}

/// Takes the part in the free columns' span out of the vector, and gives that part's coordinates in the basis.
Vector BoxQp::orthogonalise(Vector& vector) {
    const kernels::Columns basis{basis_.data(), basis_.rows(), basis_.rows(), rank()};
    Vector coordinates = Vector::Zero(rank());
    Vector parts(rank());
    // A pass that cancels much leaves rounding in the span, which the next one takes out.
    for (int pass = 0; pass < 3; ++pass) {
        const double before = vector.norm();
        kernels::fastest().deflate(basis, vector.data(), parts.data());
        coordinates += parts;
        if (vector.norm() >= before / 2) {
            break;
        }
    }
    return coordinates;
}

Vector BoxQp::back_substitute(Vector right) const {
    for (Index i = rank() - 1; i >= 0; --i) {
        right[i] /= triangle_(i, i);
        right.head(i) -= right[i] * triangle_.col(i).head(i);
    }
    return right;
}

/// Adds up to `length` times `change` to the free multipliers. Where one reaches an end first, it is fixed there, and
/// `length` is cut.
bool BoxQp::move_until_blocked(const Vector& change, double& length) {
    Index blocking = -1;
    for (Index k = 0; k < rank(); ++k) {
        const Index i = free_[k];
        const double room = ((change[k] > 0 ? upper[i] : lower[i]) - y_[i]) / change[k];
        if (change[k] != 0 && room < length) {
            length = room;
            blocking = k;
        }
    }
    for (Index k = 0; k < rank() && std::isfinite(length); ++k) {
        const Index i = free_[k];
        y_[i] = k == blocking ? (change[k] > 0 ? upper[i] : lower[i])
                              : std::clamp(y_[i] + length * change[k], lower[i], upper[i]);
    }
    if (blocking >= 0) {
        remove(blocking);
    }
    return blocking >= 0;
}

/// With the free columns Q R, their values c and the rest t of the residual, the best free multipliers are
/// R^-1 (z - Q't) for z = R'^-1 c, and leave the residual (t - Q Q't) + Q z.
void BoxQp::settle() {
    for (bool is_blocked = true; is_blocked;) {
        residual_ = shift;
        for (Index i = 0; i < y_.size(); ++i) {
            if (y_[i] != 0 && !is_free_[static_cast<std::size_t>(i)]) {
                residual_ += y_[i] * columns.col(i);
            }
        }
        const Vector inside = orthogonalise(residual_);
        if (rank() == residual_.size()) {
            residual_.setZero();
        }
        Vector z(rank());
        for (Index k = 0; k < rank(); ++k) {
            z[k] = (values[free_[k]] - triangle_.col(k).head(k).dot(z.head(k))) / triangle_(k, k);
        }
        kernels::fastest().accumulate({basis_.data(), basis_.rows(), basis_.rows(), rank()}, z.data(),
                                      residual_.data());
        Vector change = back_substitute(z - inside);
        for (Index k = 0; k < rank(); ++k) {
            change[k] -= y_[free_[k]];
        }
        double length = 1;
        is_blocked = move_until_blocked(change, length);
    }
}

/// The fixed multiplier that would lower the objective fastest, or -1.
Index BoxQp::most_violated(const std::vector<bool>& is_passed_over) const {
    const double length = residual_.norm();
    Index best = -1;
    double furthest = 0;
    for (Index i = 0; i < y_.size(); ++i) {
        if (is_free_[static_cast<std::size_t>(i)] || is_passed_over[static_cast<std::size_t>(i)]) {
            continue;
        }
        const double value =
            values[i] - kernels::fastest().dot(residual_.size(), columns.col(i).data(), residual_.data());
        const bool can_move = value > 0 ? y_[i] < upper[i] : y_[i] > lower[i];
        if (can_move && std::abs(value) > roundings[i] + product_rounding * lengths_[i] * length &&
            std::abs(value) > furthest * lengths_[i]) {
            furthest = std::abs(value) / std::max(lengths_[i], std::numeric_limits<double>::min());
            best = i;
        }
    }
    return best;
}

/// Frees a column, unless it depends on the free ones. Writes its coordinates in their basis.
bool BoxQp::append(Index column, Vector& coordinates) {
    Vector rest = columns.col(column);
    coordinates = orthogonalise(rest);
    const double height = rest.norm();
    const Index last = rank();
    if (last == basis_.cols() || !(height > least_independence * lengths_[column])) {
        return false;
    }
    triangle_.col(last).head(last) = coordinates;
    triangle_(last, last) = height;
    basis_.col(last) = rest / height;
    free_.push_back(column);
    is_free_[static_cast<std::size_t>(column)] = true;
    return true;
}

/// A column that depends on the free ones moves against them, until it or one of them reaches an end.
/// Gives false where nothing changed.
bool BoxQp::enter(Index column) {
    Vector coordinates;
    if (append(column, coordinates)) {
        return true;
    }
    const double value = values[column] - columns.col(column).dot(residual_);
    const double sign = value > 0 ? 1 : -1;
    const Vector change = -sign * back_substitute(coordinates);
    double noise =
        roundings[column] + least_conflict * (std::abs(values[column]) + lengths_[column] * residual_.norm());
    for (Index k = 0; k < rank(); ++k) {
        noise += std::abs(change[k]) * roundings[free_[k]];
    }
    if (std::abs(value) <= noise) {
        return false;
    }
    const double end = value > 0 ? upper[column] : lower[column];
    double length = std::abs(end - y_[column]);
    if (move_until_blocked(change, length)) {
        y_[column] += sign * length;
        append(column, coordinates);
    } else if (std::isfinite(end)) {
        y_[column] = end;
    }
    return std::isfinite(length);
}

/// Givens rotations restore the triangle.
void BoxQp::remove(Index position) {
    is_free_[static_cast<std::size_t>(free_[position])] = false;
    free_.erase(free_.begin() + position);
    for (Index i = position; i < rank(); ++i) {
        triangle_.col(i).head(i + 2) = triangle_.col(i + 1).head(i + 2);
    }
    for (Index i = position; i < rank(); ++i) {
        const double radius = std::hypot(triangle_(i, i), triangle_(i + 1, i));
        const double cosine = triangle_(i, i) / radius;
        const double sine = triangle_(i + 1, i) / radius;
        const auto rotate = [&](double& a, double& b) {
            a = cosine * a + sine * std::exchange(b, cosine * b - sine * a);
        };
        for (Index j = i; j < rank(); ++j) {
            rotate(triangle_(i, j), triangle_(i + 1, j));
        }
        for (Index row = 0; row < basis_.rows(); ++row) {
            rotate(basis_(row, i), basis_(row, i + 1));
        }
    }
}

} // namespace sg::hull
