// Sets, and the projections that lead back into them.
#include "checks.hpp"
#include "region.hpp"

namespace cli::check {
namespace {

constexpr int member_count = 60;
constexpr int attempt_count = 100;

/// How far a point that was worked out from one of this size may be from the exact one.
double blur(const Region& region, double size) {
    return 1e-7 * (size + region.centre().norm()) + 10 * region.info().tolerance;
}

/// Fails where (v - w)'(z - w) exceeds `allowed` for a member z. With nothing allowed, w must be the nearest point.
void expect_near(const Region& region, const std::vector<Vector>& members, const Vector& v, const Vector& w,
                 double allowed, Witnesses witnesses = {}) {
    std::vector<Vector> rivals = members;
    rivals.push_back(region.has(SG_TRAIT_LMO) ? region.lmo(w - v) : region.project(v));
    for (const Vector& z : rivals) {
        const double product = (v - w).dot(z - w);
        if (product > allowed + blur(region, v.norm() + w.norm()) * ((v - w).norm() + (z - w).norm())) {
            witnesses.insert(witnesses.end(), {{"v", v}, {"w", w}, {"z", z}});
            fail(fmt::format("The projection w of v is too far from it: the set has a point z with "
                             "(v - w)'(z - w) = {:g}, where at most {:g} is allowed.",
                             product, allowed),
                 witnesses);
        }
    }
}

Vector bound_or(const double* bound, Index n, double otherwise) {
    return bound != nullptr ? Vector(sg::ConstMap(bound, n)) : Vector::Constant(n, otherwise);
}

void expect_enclosed(Region& region, const std::vector<Vector>& members) {
    const Vector lower = bound_or(region.info().lower, region.n(), -sg::infinity);
    const Vector upper = bound_or(region.info().upper, region.n(), sg::infinity);
    for (const Vector& x : members) {
        if (!((lower - x).cwiseMax(x - upper).maxCoeff() <= blur(region, x.norm()))) {
            fail("The set has a point x outside the bounds that it declares.",
                 {{"x", x}, {"lower", lower}, {"upper", upper}});
        }
        for (const Vector& y : members) {
            if (!((x - y).norm() <= region.info().diameter + blur(region, x.norm() + y.norm()))) {
                fail(fmt::format("The set declares the diameter {:g}, but its points x and y are {:g} apart.",
                                 region.info().diameter, (x - y).norm()),
                     {{"x", x}, {"y", y}});
            }
        }
        const Vector v = region.around();
        const Vector claimed = region.has(SG_TRAIT_FREE) ? v : Vector(v.cwiseMax(lower).cwiseMin(upper));
        if (region.has(SG_TRAIT_BOX) && !region.contains(claimed)) {
            fail("The set declares that it is a box or the whole space, but it does not hold x.", {{"x", claimed}});
        }
    }
}

/// A point beyond the furthest member in some direction is outside.
void expect_outside_noticed(Region& region) {
    const Vector v = region.around();
    const Vector outward = v - region.centre();
    const Vector edge = region.has(SG_TRAIT_PROJECTION) ? region.project(v) : region.lmo(-outward);
    const Vector x = region.has(SG_TRAIT_PROJECTION) ? v : Vector(edge + outward);
    if ((x - edge).norm() > 1e3 * blur(region, x.norm()) && region.contains(x)) {
        fail(fmt::format("The violation at x is {:g}, but the set's own {} shows that x is outside.",
                         region.violation(x), region.has(SG_TRAIT_PROJECTION) ? "projection" : "linear minimiser"),
             {{"x", x}, {"boundary point", edge}});
    }
}

} // namespace

void check_projection(const Subject& subject) {
    const auto trial = Trial::instantiate(subject);
    Region region(*trial);
    const std::vector<Vector> members = region.members(member_count);
    for (int k = 0; k < attempt_count && (k == 0 || !subject.has_used(0.5)); ++k) {
        const Vector v = k == 0 ? Vector::Zero(region.n()) : region.around();
        const Vector w = region.project(v);
        if (const Vector again = region.project(w); (again - w).norm() > blur(region, v.norm() + w.norm())) {
            fail("Projecting twice moves the point again.", {{"v", v}, {"once", w}, {"twice", again}});
        }
        expect_near(region, members, v, w, 0);
    }
}

void check_lmo(const Subject& subject) {
    const auto trial = Trial::instantiate(subject);
    Region region(*trial);
    const std::vector<Vector> members = region.members(member_count);
    for (int k = 0; k < attempt_count && (k == 0 || !subject.has_used(0.5)); ++k) {
        Vector direction = region.noise();
        // Zero entries make ties, and the first direction is all zero.
        direction = (direction.array().abs() < (k == 0 ? sg::infinity : 0.2)).select(0, direction);
        direction *= std::pow(10.0, region.random().uniform(-3, 3));
        const Vector s = region.lmo(direction);
        const double stated_error = region.lmo_error();
        for (const Vector& z : members) {
            if (direction.dot(s - z) > stated_error + direction.norm() * blur(region, s.norm() + z.norm())) {
                fail(fmt::format("The minimiser s for the direction d has d's = {:g}, but the set has a point z with "
                                 "d'z = {:g}.",
                                 direction.dot(s), direction.dot(z)),
                     {{"d", direction}, {"s", s}, {"z", z}});
            }
        }
    }
}

void check_extent(const Subject& subject) {
    const auto trial = Trial::instantiate(subject);
    Region region(*trial);
    if (const double* point = region.info().feasible_point; point != nullptr) {
        if (const Vector x = sg::ConstMap(point, region.n()); !region.contains(x)) {
            fail(fmt::format("The feasible point that it declares has the violation {:g}.", region.violation(x)),
                 {{"x", x}});
        }
    }
    for (int k = 0; k < attempt_count && (k == 0 || !subject.has_used(0.3)); ++k) {
        expect_outside_noticed(region);
    }
    expect_enclosed(region, region.members(member_count));
}

void check_accuracy(const Subject& subject) {
    for (const Scene& scene : scenes_for(subject)) {
        const auto trial = Trial::instantiate(subject, scene);
        const sg_problem& problem = trial->problem();
        Region region(*trial);
        const std::vector<Vector> members = region.members(member_count);
        for (const Vector& u : members) {
            const Vector v = &u == &members.back() ? u : region.around();
            Vector w(region.n());
            trial->expect_ok(problem.project(&problem, region.n(), u.data(), v.data(), w.data()), "v", v);
            const double* gamma = problem.projection->gamma;
            expect_near(region, members, v, w,
                        gamma[0] * (v - u).squaredNorm() + gamma[1] * (w - v).squaredNorm() +
                            gamma[2] * (w - u).squaredNorm(),
                        {{"u", u}});
        }
    }
}

Outputs exercise_set(const Subject& subject, const Exercise& exercise) {
    const auto trial = Trial::instantiate(subject);
    Region region(*trial, exercise.seed);
    Outputs outputs;
    for (int k = 0; k < 6; ++k) {
        for (const Vector& x : region.members(3)) {
            outputs.insert(outputs.end(), x.begin(), x.end());
        }
        exercise.pause();
        outputs.push_back(region.violation(region.around()));
    }
    return outputs;
}

} // namespace cli::check
