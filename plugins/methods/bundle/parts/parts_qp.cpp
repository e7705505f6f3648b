#include "parts_qp.hpp"

#include <Eigen/Jacobi>

namespace bundle {
namespace {

/// The relative rounding of a product with the orthonormal basis.
constexpr double noise = 16 * std::numeric_limits<double>::epsilon();
/// A column with less than this share of its length outside the span of the others depends on them.
constexpr double dependence = 1e-12;

} // namespace

PartsQp::PartsQp(sg::Host host, Planes& planes, sg::Index n)
    : host_(host), planes_(planes), basis_(n, 0), step_(sg::Vector::Zero(n)) {
    for (std::size_t part = 0; part + 1 < planes.size(); ++part) {
        Plane& key = *keys_.emplace_back(&planes[part].front());
        key.weight = 1;
        key.is_used = true;
    }
}

Plane* PartsQp::key_of(const Plane& plane) const {
    return plane.part == Plane::no_part ? nullptr : keys_[plane.part];
}

sg::Vector PartsQp::column_of(const Plane& plane) const {
    sg::Vector column = sg::Vector::Zero(step_.size());
    plane.slope.add_to(column);
    if (const Plane* key = key_of(plane); key != nullptr) {
        key->slope.add_to(column, -1);
    }
    return column;
}

sg::Vector PartsQp::sum_of_keys() const {
    sg::Vector sum = sg::Vector::Zero(step_.size());
    for (const Plane* key : keys_) {
        key->slope.add_to(sum);
    }
    return sum;
}

/// How the keys' weights follow these changes of the columns' weights.
sg::Vector PartsQp::key_changes(const sg::Vector& changes) const {
    sg::Vector following = sg::Vector::Zero(std::ssize(keys_));
    for (sg::Index i = 0; i < rank(); ++i) {
        if (active_[i]->part != Plane::no_part) {
            following[active_[i]->part] -= changes[i];
        }
    }
    return following;
}

/// Takes the part in the columns' span out of the vector, and gives that part's coordinates in the basis. The second
/// pass removes the rounding of the first.
sg::Vector PartsQp::orthogonalise(sg::Vector& vector) const {
    sg::Vector coordinates = sg::Vector::Zero(rank());
    for (int pass = 0; pass < 2; ++pass) {
        for (sg::Index i = 0; i < rank(); ++i) {
            const double along = basis_.col(i).dot(vector);
            vector -= along * basis_.col(i);
            coordinates[i] += along;
        }
    }
    return coordinates;
}

sg::Vector PartsQp::back_substitute(sg::Vector right) const {
    for (sg::Index i = rank() - 1; i >= 0; --i) {
        right[i] /= triangle_(i, i);
        right.head(i) -= right[i] * triangle_.col(i).head(i);
    }
    return right;
}

/// The best weights y of the columns D = QR, whatever their signs, and the step to match. With g the sum of the keys'
/// slopes, c the errors less those of the keys, and z = R^-T c:  R y = -Q'g - z / t,  step = Q z - t (g - Q Q'g).
sg::Vector PartsQp::affine_minimiser() {
    sg::Vector outside = sum_of_keys();
    const double length = outside.norm();
    const sg::Vector inside = orthogonalise(outside);
    // A large t would turn mere rounding into a step.
    step_ = (outside.norm() > noise * length ? -t_ : 0) * outside;
    sg::Vector z(rank());
    for (sg::Index i = 0; i < rank(); ++i) {
        const Plane* key = key_of(*active_[i]);
        const double cost = active_[i]->error - (key != nullptr ? key->error : 0);
        z[i] = (cost - triangle_.col(i).head(i).dot(z.head(i))) / triangle_(i, i);
        step_ += z[i] * basis_.col(i);
    }
    step_length_ = step_.norm();
    return back_substitute(-inside - z / t_);
}

void PartsQp::run_minor_cycles() {
    for (bool is_blocked = true; is_blocked;) {
        sg::Vector changes = affine_minimiser();
        for (sg::Index i = 0; i < rank(); ++i) {
            changes[i] -= active_[i]->weight;
        }
        is_blocked = move_until_blocked(changes, 1, nullptr);
    }
}

/// Adds up to `length` times the changes to the columns' weights, and that length to the weight of an entering plane.
/// Where a weight reaches zero first, its plane leaves, and this gives true.
bool PartsQp::move_until_blocked(const sg::Vector& changes, double length, Plane* entering) {
    sg::Vector all(rank() + std::ssize(keys_));
    all << changes, key_changes(changes);
    if (entering != nullptr && entering->part != Plane::no_part) {
        all[rank() + entering->part] -= 1;
    }
    const auto plane_at = [&](sg::Index i) { return i < rank() ? active_[i] : keys_[i - rank()]; };
    // A plane that leaves by rounding alone would not make room for the entering one.
    const double least_change = entering != nullptr ? dependence * all.lpNorm<Eigen::Infinity>() : 0;
    sg::Index blocking = -1;
    for (sg::Index i = 0; i < all.size(); ++i) {
        if (-all[i] > least_change && plane_at(i)->weight <= -all[i] * length) {
            length = plane_at(i)->weight / -all[i];
            blocking = i;
        }
    }
    if (std::isinf(length)) {
        return false;
    }
    for (sg::Index i = 0; i < all.size(); ++i) {
        plane_at(i)->weight = std::max(0.0, plane_at(i)->weight + length * all[i]);
    }
    if (entering != nullptr) {
        entering->weight = length;
    }
    if (blocking < 0) {
        return false;
    }
    plane_at(blocking)->weight = 0;
    plane_at(blocking)->is_used = false;
    if (blocking < rank()) {
        remove_column(blocking);
    } else {
        replace_key(blocking - rank(), entering);
    }
    return true;
}

/// The part's first column becomes its key. Taking that from the part's later columns keeps R triangular.
void PartsQp::replace_key(sg::Index part, Plane* entering) {
    const sg::Index first = std::ranges::find(active_, part, &Plane::part) - active_.begin();
    if (first == rank()) {
        keys_[part] = entering;
        return;
    }
    keys_[part] = active_[first];
    for (sg::Index i = first + 1; i < rank(); ++i) {
        if (active_[i]->part == part) {
            triangle_.col(i).head(first + 1) -= triangle_.col(first).head(first + 1);
        }
    }
    remove_column(first);
}

/// Givens rotations restore the triangle.
void PartsQp::remove_column(sg::Index position) {
    active_.erase(active_.begin() + position);
    for (sg::Index i = position; i < rank(); ++i) {
        triangle_.col(i).head(i + 2) = triangle_.col(i + 1).head(i + 2);
    }
    for (sg::Index i = position; i < rank(); ++i) {
        Eigen::JacobiRotation<double> rotation;
        rotation.makeGivens(triangle_(i, i), triangle_(i + 1, i));
        triangle_.middleCols(i, rank() - i).applyOnTheLeft(i, i + 1, rotation.adjoint());
        basis_.applyOnTheRight(i, i + 1, rotation);
    }
}

/// A plane that depends on those in use takes the place of one of them. Gives false where none can make way.
bool PartsQp::activate(Plane& plane) {
    sg::Vector rest = column_of(plane);
    const double length = rest.norm();
    sg::Vector coordinates = orthogonalise(rest);
    if (rank() == rest.size() || rest.norm() <= dependence * length) {
        if (!move_until_blocked(-back_substitute(coordinates), sg::infinity, &plane)) {
            return false;
        }
        rest = column_of(plane);
        coordinates = orthogonalise(rest);
    }
    plane.is_used = true;
    if (key_of(plane) == &plane) {
        return true;
    }
    const sg::Index last = rank();
    if (last == basis_.cols()) {
        const sg::Index room = std::min(2 * last + 4, basis_.rows() + 1);
        basis_.conservativeResize(Eigen::NoChange, room);
        triangle_.conservativeResize(room, room);
    }
    triangle_.col(last).head(last) = coordinates;
    triangle_(last, last) = std::max(rest.norm(), std::numeric_limits<double>::min());
    basis_.col(last) = rest / triangle_(last, last);
    active_.push_back(&plane);
    return true;
}

/// By how much the plane is above its part's model after the step, beyond rounding.
double PartsQp::violation(const Plane& plane) const {
    double height = plane.slope.dot(step_) - plane.error;
    double size = plane.length * step_length_ + plane.error;
    if (const Plane* key = key_of(plane); key != nullptr) {
        height -= key->slope.dot(step_) - key->error;
        size += key->length * step_length_ + key->error;
    }
    return height - noise * size;
}

void PartsQp::solve(double t) {
    t_ = t;
    run_minor_cycles();
    // Rounding can make the method cycle, and any weights that it reaches are feasible.
    constexpr sg::Index pivots_per_plane = 20;
    sg::Index pivots_left = pivots_per_plane * (step_.size() + std::ssize(keys_));
    for (bool has_changed = true; has_changed && pivots_left > 0;) {
        // One pass over all the planes finds candidates for many pivots.
        std::vector<std::pair<double, Plane*>> candidates;
        for (std::list<Plane>& planes : planes_) {
            for (Plane& plane : planes) {
                if (const double amount = plane.is_used ? 0 : violation(plane); amount > 0) {
                    candidates.emplace_back(amount, &plane);
                }
            }
        }
        std::ranges::stable_sort(candidates, std::greater{}, &std::pair<double, Plane*>::first);
        has_changed = false;
        for (const auto& [amount, plane] : candidates) {
            const double needed = has_changed ? amount / 2 : 0;
            if (violation(*plane) > needed && activate(*plane)) {
                run_minor_cycles();
                has_changed = has_changed || plane->is_used;
                --pivots_left;
                host_.check_stop();
            }
        }
    }
}

double PartsQp::decrease() const {
    double sum = 0;
    for (const Plane* key : keys_) {
        sum += key->error - key->slope.dot(step_);
    }
    return std::max(sum, 0.0);
}

PartsQp::Combination PartsQp::combination() const {
    Combination combination;
    for (const std::vector<Plane*>* planes : {&active_, &keys_}) {
        for (const Plane* plane : *planes) {
            combination.emplace_back(plane, plane->weight);
        }
    }
    return combination;
}

sg::Vector PartsQp::slope_sizes(const Combination& combination, sg::Index n) {
    sg::Vector sizes = sg::Vector::Zero(n);
    for (const auto& [plane, weight] : combination) {
        for (std::size_t k = 0; !plane->is_bound && k < plane->slope.indices.size(); ++k) {
            sizes[plane->slope.indices[k]] += std::abs(weight * plane->slope.values[k]);
        }
    }
    return sizes;
}

/// Each pass solves for a correction from the slope that is left, which refines the weights to their last digits. What
/// is mere rounding in one variable is left alone, or it would spread to those in smaller units.
PartsQp::Combination PartsQp::flattest_combination() const {
    constexpr int passes = 4; // each gains at least four digits, given the limit on dependence
    Combination flattest = combination();
    for (int pass = 0; pass < passes; ++pass) {
        sg::Vector slope = sg::Vector::Zero(step_.size());
        for (const auto& [plane, weight] : flattest) {
            plane->slope.add_to(slope, weight);
        }
        slope = (slope.array().abs() > noise * slope_sizes(flattest, slope.size()).array()).select(slope, 0);
        const sg::Vector changes = -back_substitute(orthogonalise(slope));
        sg::Vector weights(rank());
        for (sg::Index i = 0; i < rank(); ++i) {
            weights[i] = flattest[i].second += changes[i];
        }
        const sg::Vector taken = key_changes(weights);
        for (sg::Index part = 0; part < taken.size(); ++part) {
            flattest[rank() + part].second = 1 + taken[part];
        }
    }
    return flattest;
}

} // namespace bundle
