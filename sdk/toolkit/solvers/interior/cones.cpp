#include "cones.hpp"

namespace sg::solvers {
namespace {

/// A start keeps this relative distance from the boundary, which rounding could not tell from it otherwise.
constexpr double starting_margin = 1e-3;

/// Of all entries but the head.
double tail_dot(const Map& a, const Map& b) {
    double sum = 0;
    for (Index i = 1; i < a.size(); ++i) {
        sum += a[i] * b[i];
    }
    return sum;
}

/// v'Jv, which is positive inside the cone.
double determinant(const Map& v) {
    const double radius = std::sqrt(tail_dot(v, v));
    return (v[0] - radius) * (v[0] + radius);
}

/// The least positive root of determinant(v + t d).
double step_to_boundary(const Map& v, const Map& d) {
    const double at_start = determinant(v);
    const double half_slope = v[0] * d[0] - tail_dot(v, d);
    const double discriminant = std::max(half_slope * half_slope - determinant(d) * at_start, 0.0);
    const double denominator = std::sqrt(discriminant) - half_slope;
    return denominator > 0 ? at_start / denominator : infinity;
}

} // namespace

Cones::Cones(std::vector<Group> groups, In scales, double mu, In r, Out y) : groups_(std::move(groups)) {
    for (const Group& group : groups_) {
        starts_.push_back(starts_.back() + group.size + (group.is_cone() ? 0 : 1));
    }
    for (Vector* all :
         {&slack_, &multiplier_, &slack_change_, &multiplier_change_, &scaling_points_, &scaled_, &aims_}) {
        all->setZero(starts_.back());
    }
    etas_.resize(std::ssize(groups_));
    for (Index g = 0; g < std::ssize(groups_); ++g) {
        const auto [first, size, weight] = groups_[g];
        Map s = part(slack_, g);
        Map multiplier = part(multiplier_, g);
        s.tail(size) = r.segment(first, size);
        s[0] = std::max(s[0], (1 + starting_margin) * std::sqrt(tail_dot(s, s))) + mu / scales[first];
        multiplier = -(weight == infinity ? mu / determinant(s) : weight / s[0]) * s;
        multiplier[0] = weight == infinity ? -multiplier[0] : weight;
        y.segment(first, size) = -multiplier.tail(size);
    }
}

double Cones::complementarity_after(StepLengths lengths) const {
    return (slack_ + lengths.primal * slack_change_).dot(multiplier_ + lengths.dual * multiplier_change_);
}

double Cones::value() const {
    double sum = 0;
    for (Index g = 0; g < std::ssize(groups_); ++g) {
        sum += finite_part(groups_[g].weight) * slack_[starts_[g]];
    }
    return sum;
}

void Cones::scale(Index g, double power, Map vector) const {
    const double* w = scaling_points_.data() + starts_[g];
    const double factor = power > 0 ? etas_[g] : 1 / etas_[g];
    double along = 0;
    for (Index i = 1; i < vector.size(); ++i) {
        along += w[i] * vector[i];
    }
    const double shift = power * vector[0] + along / (1 + w[0]);
    vector[0] = factor * (w[0] * vector[0] + power * along);
    for (Index i = 1; i < vector.size(); ++i) {
        vector[i] = factor * (vector[i] + shift * w[i]);
    }
}

/// W^-2 is split by its head into  d (1, -t)(1, -t)' + (0, I - 2 w w' / d) all over eta^2, where d = 2 w0^2 - 1, t is
/// 2 w0 w / d, and w stands for the tail. Eliminating a norm's bound leaves the second part.
void Cones::linearise(Out diagonal, Stiffness& stiffness) {
    Index term = 0;
    for (Index g = 0; g < std::ssize(groups_); ++g) {
        const Map s = part(slack_, g);
        const Map multiplier = part(multiplier_, g);
        Map w = part(scaling_points_, g);
        const double s_size = std::sqrt(determinant(s));
        const double multiplier_size = std::sqrt(determinant(multiplier));
        const double twice_gamma = std::sqrt(2 + 2 * s.dot(multiplier) / s_size / multiplier_size);
        w = s * (1 / (s_size * twice_gamma)) - multiplier * (1 / (multiplier_size * twice_gamma));
        w[0] = std::sqrt(1 + tail_dot(w, w));
        etas_[g] = std::sqrt(s_size / multiplier_size);
        part(scaled_, g) = multiplier;
        scale(g, 1, part(scaled_, g));

        const auto [first, size, weight] = groups_[g];
        const double inverse_square = multiplier_size / s_size;
        const double d = 2 * w[0] * w[0] - 1;
        diagonal.segment(first, size).setConstant(inverse_square);
        stiffness.radial.segment(first, size) = w.tail(size);
        stiffness.weights[term++] = -2 * inverse_square / d;
        if (weight == infinity) {
            diagonal[first] = stiffness.radial[first] = 0;
            stiffness.axial.segment(first, size) = -2 * w[0] / d * w;
            stiffness.axial[first] = 1;
            stiffness.weights[term++] = inverse_square * d;
        }
    }
}

/// With the Jordan product a o b = (a'b, a0 b + b0 a) and the scaled point l, the aim is W x - s, where
/// l o x = target (1, 0) - (W^-1 slack_change) o (W multiplier_change).
void Cones::aim(In r, double target, double second_order, Out pull) {
    for (Index g = 0; g < std::ssize(groups_); ++g) {
        Map x = part(aims_, g);
        x.setZero();
        if (target != 0 || second_order != 0) {
            const Map a = part(slack_change_, g);
            const Map b = part(multiplier_change_, g);
            const Map l = part(scaled_, g);
            scale(g, -1, a);
            scale(g, 1, b);
            x = -second_order * (a[0] * b + b[0] * a);
            x[0] = (l[0] * (target - second_order * a.dot(b)) - tail_dot(l, x)) / determinant(l);
            for (Index i = 1; i < x.size(); ++i) {
                x[i] = (x[i] - x[0] * l[i]) / l[0];
            }
            scale(g, 1, x);
        }
        pull.segment(groups_[g].first, groups_[g].size) =
            r.segment(groups_[g].first, groups_[g].size) - x.tail(groups_[g].size);
        x -= part(slack_, g);
    }
}

StepLengths Cones::follow(In r, In r_change, In y_change) {
    StepLengths lengths{infinity, infinity};
    for (Index g = 0; g < std::ssize(groups_); ++g) {
        const auto [first, size, weight] = groups_[g];
        Map ds = part(slack_change_, g);
        Map multiplier_change = part(multiplier_change_, g);
        ds.tail(size) = r_change.segment(first, size) + (r.segment(first, size) - part(slack_, g).tail(size));
        multiplier_change.tail(size) = -y_change.segment(first, size);
        if (weight < infinity) {
            const Map w = part(scaling_points_, g);
            const Map aim = part(aims_, g);
            ds[0] = aim[0] + 2 * w[0] * (tail_dot(w, ds) - tail_dot(w, aim)) / (2 * w[0] * w[0] - 1);
            multiplier_change[0] = 0;
        }
        lengths = lengths.at_most(
            {step_to_boundary(part(slack_, g), ds), step_to_boundary(part(multiplier_, g), multiplier_change)});
    }
    return lengths;
}

void Cones::move(StepLengths lengths) {
    slack_ += lengths.primal * slack_change_;
    multiplier_ += lengths.dual * multiplier_change_;
}

} // namespace sg::solvers
