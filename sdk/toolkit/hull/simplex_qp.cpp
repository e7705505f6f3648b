#include "simplex_qp.hpp"

#include <algorithm>
#include <cmath>

namespace sg::hull {

namespace {

/// The relative rounding of a product with the orthonormal basis.
constexpr double noise = 16 * std::numeric_limits<double>::epsilon();
/// Rounding can make the method cycle, so its pivots are limited. Any weights that it reaches are feasible.
constexpr Index pivots_per_column = 4;
constexpr Index spare_pivots = 10;
/// A residual has stopped shrinking where so many pivots leave more than this share of it.
constexpr Index pivots_per_review = 100;
constexpr double stagnant_share = 0.85;
/// The target is orthogonalised again once in so many new columns, before their rounding adds up.
constexpr Index columns_per_refresh = 16;

} // namespace

SimplexQp::SimplexQp(Index dimension, double scale) : scale_(scale > 0 ? scale : 1), basis_(dimension + 1, 0) {}

void SimplexQp::add(In vector, double cost, double lift) {
    Vector lifted(vector.size() + 1);
    lifted[0] = lift;
    lifted.tail(vector.size()) = vector;
    columns_.push_back({std::move(lifted), cost, 0});
}

void SimplexQp::drop_unused() {
    std::vector<Index> kept = active_;
    std::sort(kept.begin(), kept.end());
    std::vector<Column> columns;
    columns.reserve(kept.size());
    for (const Index column : kept) {
        columns.push_back(std::move(at(column)));
    }
    columns_ = std::move(columns);
    for (Index& column : active_) {
        column = std::lower_bound(kept.begin(), kept.end(), column) - kept.begin();
    }
}

Vector SimplexQp::combination() const {
    Vector sum = Vector::Zero(basis_.rows() - 1);
    for (const Column& column : columns_) {
        sum += column.weight * column.lifted.tail(sum.size());
    }
    return sum;
}

double SimplexQp::combined_cost() const {
    double sum = 0;
    for (const Column& column : columns_) {
        sum += column.weight * column.cost;
    }
    return sum;
}

bool SimplexQp::solve(In target) {
    outside_.resize(target.size() + 1);
    outside_[0] = scale_;
    outside_.tail(target.size()) = target;
    inside_.head(rank()) = orthogonalise(outside_);
    bool changed = active_.empty();
    if (changed) {
        const auto point = std::find_if(columns_.begin(), columns_.end(), [](auto& c) { return c.lifted[0] > 0; });
        point->weight = 1;
        activate(point - columns_.begin());
    }
    run_minor_cycles();
    for (Index pivots = 0; pivots < spare_pivots + pivots_per_column * size() && !is_short_enough(pivots); ++pivots) {
        const Index entering = entering_column();
        if (entering < 0 || !activate(entering)) {
            break;
        }
        run_minor_cycles();
        if (at(entering).weight == 0) {
            break;
        }
        changed = true;
    }
    normalise();
    return changed;
}

bool SimplexQp::is_short_enough(Index pivots) {
    const double length = residual_.norm();
    if (enough_ >= 0 && pivots % pivots_per_review == 0) {
        const double before = std::exchange(reviewed_, length);
        if (pivots > 0 && length > stagnant_share * before) {
            return true;
        }
    }
    return length <= enough_;
}

/// A distant target leaves rounding in the sum of the weights, which would put the combination outside the hull.
void SimplexQp::normalise() {
    double total = 0;
    for (const Column& column : columns_) {
        total += column.lifted[0] > 0 ? column.weight : 0;
    }
    for (Column& column : columns_) {
        column.weight /= total;
    }
}

/// Takes the part in the active columns' span out of the vector, and gives that part's coordinates in the basis.
Vector SimplexQp::orthogonalise(Vector& vector) {
    Vector coordinates(rank());
    const double before = vector.norm();
    kernels::fastest().deflate(active_basis(), vector.data(), coordinates.data());
    if (vector.norm() < before / 2) {
        Vector correction(rank());
        kernels::fastest().deflate(active_basis(), vector.data(), correction.data());
        coordinates += correction;
    }
    return coordinates;
}

Vector SimplexQp::back_substitute(Vector right) const {
    for (Index i = rank() - 1; i >= 0; --i) {
        right[i] /= triangle_(i, i);
        right.head(i) -= right[i] * triangle_.col(i).head(i);
    }
    return right;
}

/// The best weights of the active columns, whatever their signs. Sets the residual and the multiplier to match.
Vector SimplexQp::affine_minimiser() {
    Vector costs(rank());
    for (Index i = 0; i < rank(); ++i) {
        costs[i] = (active(i).cost - triangle_.col(i).head(i).dot(costs.head(i))) / triangle_(i, i);
    }
    residual_ = -outside_;
    const Vector sums = basis_.row(0).head(rank()).transpose() / scale_;
    multiplier_ = (sums.dot(costs) - residual_[0] / scale_) / sums.squaredNorm();
    const Vector shift = multiplier_ * sums - costs;
    kernels::fastest().accumulate(active_basis(), shift.data(), residual_.data());
    return back_substitute(inside_.head(rank()) + shift);
}

/// Adds up to `length` times `change` to the active weights. Where one reaches zero first, it leaves, and `length` is
/// cut.
bool SimplexQp::move_until_blocked(const Vector& change, double& length) {
    Index blocking = -1;
    for (Index i = 0; i < rank(); ++i) {
        if (change[i] < 0 && active(i).weight <= -change[i] * length) {
            length = active(i).weight / -change[i];
            blocking = i;
        }
    }
    if (std::isinf(length)) {
        return false;
    }
    for (Index i = 0; i < rank(); ++i) {
        active(i).weight = std::max(0.0, active(i).weight + length * change[i]);
    }
    if (blocking >= 0) {
        deactivate(blocking);
    }
    return blocking >= 0;
}

void SimplexQp::run_minor_cycles() {
    for (bool blocked = true; blocked;) {
        Vector change = affine_minimiser();
        for (Index i = 0; i < rank(); ++i) {
            change[i] -= active(i).weight;
        }
        double length = 1;
        blocked = move_until_blocked(change, length);
    }
}

/// The column whose weight would lower the objective fastest, or -1.
Index SimplexQp::entering_column() const {
    const double length = residual_.norm();
    Index best = -1;
    double steepest = 0;
    for (Index i = 0; i < size(); ++i) {
        const Column& column = columns_[static_cast<std::size_t>(i)];
        if (column.weight != 0) {
            continue;
        }
        const double slope = kernels::fastest().dot(residual_.size(), column.lifted.data(), residual_.data()) +
                             column.cost - (column.lifted[0] > 0 ? multiplier_ : 0);
        if (slope < steepest &&
            -slope > noise * (column.lifted.norm() * (length + noise * scale_) + std::abs(column.cost))) {
            steepest = slope;
            best = i;
        }
    }
    return best;
}

/// A column that depends on the active ones takes the place of one of them. Gives false where none can make way.
bool SimplexQp::activate(Index column) {
    Column& entering = at(column);
    Vector rest = entering.lifted;
    Vector coordinates = orthogonalise(rest);
    // A full basis spans every column, whatever rounding or overflow has left of it.
    if (rank() >= basis_.rows() || rest.norm() <= noise * entering.lifted.norm()) {
        double length = infinity;
        if (!move_until_blocked(-back_substitute(coordinates), length)) {
            return false;
        }
        entering.weight = length;
        rest = entering.lifted;
        coordinates = orthogonalise(rest);
    }
    const Index last = rank();
    if (last == basis_.cols()) {
        const Index room = std::min(2 * last + 4, basis_.rows() + 1);
        basis_.conservativeResize(Eigen::NoChange, room);
        triangle_.conservativeResize(room, room);
        inside_.conservativeResize(room);
    }
    const double height = std::max(rest.norm(), std::numeric_limits<double>::min());
    triangle_.col(last).head(last) = coordinates;
    triangle_(last, last) = height;
    basis_.col(last) = rest / height;
    active_.push_back(column);
    const double before = outside_.norm();
    inside_[last] = basis_.col(last).dot(outside_);
    outside_ -= inside_[last] * basis_.col(last);
    // After much cancellation, what is left would point partly into the span.
    if (outside_.norm() < before / 2 || last % columns_per_refresh == 0) {
        inside_.head(rank()) += orthogonalise(outside_);
    }
    return true;
}

/// Givens rotations restore the triangle.
void SimplexQp::deactivate(Index position) {
    active(position).weight = 0;
    active_.erase(active_.begin() + position);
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
        rotate(inside_[i], inside_[i + 1]);
    }
    outside_ += inside_[rank()] * basis_.col(rank());
}

} // namespace sg::hull
