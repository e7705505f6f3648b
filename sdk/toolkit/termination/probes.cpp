#include "probes.hpp"

#include "scales.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>
#include <subgrad/toolkit/projector/projector.hpp>

namespace sg::termination {
namespace {

/// The radius is sought at which the value changes by this share of its size: near, and far above rounding.
constexpr double noticeable_share = 1e-3;
/// That search begins at this share of the point's length, and moves by this factor, for at most so many steps.
constexpr double first_radius_share = 1e-2;
constexpr double radius_factor = 10;
constexpr int most_radius_steps = 12;
/// A second sphere is this much smaller, for a dip that the first steps over.
constexpr double inner_sphere_share = 1.0 / 30;
/// Steps of descent on each sphere. Each turns the direction by this much less than the last.
constexpr int steps_per_sphere = 6;
constexpr double turn_decay = 0.6;
/// Stiff directions that are set aside, one after the other. Each costs about four evaluations.
constexpr Index most_deflations = 12;

class Probes {
public:
    Probes(Problem problem, Random& random, double gain)
        : problem_(problem), random_(random), centre_(problem.best_point()), value_(problem.best_value()),
          goal_(value_ - gain), projector_(problem, centre_), slope_(Vector::Zero(problem.n())) {}

    [[nodiscard]] bool has_found() const { return problem_.best_value() < goal_; }

    double noticeable_radius(double change) {
        const Vector direction = random_direction();
        double radius = first_radius_share * first_length_at(problem_, centre_);
        const auto is_noticeable = [&] { return std::abs(visit(radius * direction) - value_) >= change; };
        const bool shrinks = is_noticeable();
        for (int step = 0; step < most_radius_steps && change > 0 && !has_found(); ++step) {
            radius *= shrinks ? 1 / radius_factor : radius_factor;
            if (radius > problem_.set().diameter || is_noticeable() != shrinks) {
                break;
            }
        }
        return radius;
    }

    /// Both ways along a random direction, for a cubic term, and then downhill on the sphere, which leads to a
    /// direction of negative curvature. With values alone, each direction is random.
    void search_sphere(double radius) {
        Vector direction = random_direction();
        visit(-radius * direction);
        double turn = 1;
        for (int step = 0; step <= (problem_.n() > 1 ? steps_per_sphere : 0) && !has_found();
             ++step, turn *= turn_decay) {
            const bool is_defined = visit(radius * direction) < infinity;
            const Vector tangent = slope_ - slope_.dot(direction) * direction;
            const double length = is_defined ? kernels::norm(tangent) : 0;
            direction = length > 0 && length < infinity ? (direction - turn * (tangent / length)).normalized()
                                                        : random_direction();
        }
    }

    /// A fall along a kink, or in a variable of far larger units, is too narrow for a sphere to meet. The slopes at two
    /// opposite probes differ most across such a valley, so each line is kept orthogonal to the earlier differences.
    void search_flat_lines(double radius, double change) {
        std::vector<Vector> stiff;
        const auto flat_part = [&](Vector v) {
            for (int pass = 0; pass < 2; ++pass) { // the second removes the rounding of the first
                for (const Vector& unit : stiff) {
                    v -= unit.dot(v) * unit;
                }
            }
            return Vector(v / kernels::norm(v));
        };
        while (std::ssize(stiff) <= std::min(problem_.n() - 1, most_deflations) && !has_found()) {
            const Vector direction = flat_part(random_direction());
            Vector difference;
            for (int step = 0;; ++step, radius *= radius_factor) {
                const double ahead = visit(radius * direction);
                difference = slope_;
                const double behind = visit(-radius * direction);
                if (std::max(ahead, behind) - value_ >= change || step == most_radius_steps || has_found() ||
                    radius > problem_.set().diameter) {
                    break;
                }
            }
            if (!stiff.emplace_back(flat_part(difference - slope_)).allFinite()) {
                return;
            }
        }
    }

private:
    Vector random_direction() {
        Vector direction(centre_.size());
        std::generate(direction.begin(), direction.end(), [&] { return random_.normal(); });
        return direction.normalized();
    }

    double visit(In offset) {
        Vector x;
        projector_.project(centre_ + offset, x);
        return problem_.has(SG_TRAIT_SUBGRADIENTS) ? problem_.evaluate(x, slope_).value : problem_.value(x);
    }

    Problem problem_;
    Random& random_;
    Vector centre_;
    double value_;
    double goal_;
    Projector projector_;
    Vector slope_; ///< at the latest probe
};

} // namespace

bool probes_find_lower(Problem problem, Random& random, double size, double gain) {
    if (!std::isfinite(problem.best_point().squaredNorm())) {
        return false;
    }
    Probes probes(problem, random, gain);
    const double radius = probes.noticeable_radius(noticeable_share * size);
    for (const double share : {1.0, inner_sphere_share}) {
        if (!probes.has_found()) {
            probes.search_sphere(share * radius);
        }
    }
    if (problem.has(SG_TRAIT_SUBGRADIENTS) && size > 0) {
        probes.search_flat_lines(inner_sphere_share * radius, noticeable_share * size);
    }
    return probes.has_found();
}

} // namespace sg::termination
