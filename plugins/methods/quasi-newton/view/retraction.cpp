#include "retraction.hpp"

#include "vectors.hpp"

#include <subgrad/toolkit/projector/projector.hpp>

namespace quasi_newton {
namespace {

/// Each coordinate has a penalty of its own, so each bound is one plain kink.
class BoxRetraction final : public Retraction {
public:
    BoxRetraction(sg::Problem problem, sg::In units)
        : problem_(problem), lower_(problem.lower()), upper_(problem.upper()), weights_(units.cwiseInverse()) {}

    void project(sg::In v, sg::Vector& x) override { x = v.cwiseMax(lower_).cwiseMin(upper_); }

    [[nodiscard]] double distance(sg::In v, sg::In x) const override { return (v - x).cwiseAbs().dot(weights_); }

    [[nodiscard]] double fitting_penalty(sg::In gradient) const override {
        return norm(sg::Vector(gradient.cwiseQuotient(weights_))) / std::sqrt(static_cast<double>(gradient.size()));
    }

    void pull_back(sg::In v, sg::In x, double penalty, sg::Vector& gradient) override {
        for (sg::Index i = 0; i < v.size(); ++i) {
            if (lower_[i] == upper_[i]) {
                gradient[i] = 0;
            }
            if (v[i] != x[i]) {
                gradient[i] = std::copysign(penalty * weights_[i], v[i] - x[i]);
            }
        }
    }

    bool fix_at_bounds(sg::Vector& x, sg::In margins) override {
        bool moved = false;
        for (sg::Index i = 0; i < x.size(); ++i) {
            const double bound = x[i] - lower_[i] <= upper_[i] - x[i] ? lower_[i] : upper_[i];
            if (std::abs(x[i] - bound) <= margins[i]) {
                moved = moved || x[i] != bound;
                x[i] = lower_[i] = upper_[i] = bound;
            }
        }
        return moved;
    }

    void set_units(sg::In units) override { weights_ = units.cwiseInverse(); }

    void release() override {
        lower_ = problem_.lower();
        upper_ = problem_.upper();
    }

private:
    sg::Problem problem_;
    sg::Vector lower_;
    sg::Vector upper_;
    sg::Vector weights_;
};

/// P is the gradient of a convex function, so its Jacobian J is symmetric, and the J'g of the chain rule is the
/// derivative of P along g. Iterates come so close to the set that a difference at v would straddle the boundary, so it
/// is taken further out on the same normal. There J is the same for a polyhedron, and all but the same for a curved
/// set.
class GeneralRetraction final : public Retraction {
public:
    GeneralRetraction(sg::Problem problem, sg::In feasible)
        : projector_(problem, feasible), diameter_(problem.set().diameter) {}

    void project(sg::In v, sg::Vector& x) override { projector_.project(v, x); }

    void pull_back(sg::In v, sg::In x, double penalty, sg::Vector& gradient) override {
        normal_ = v - x;
        const double distance = normal_.norm();
        if (distance == 0) {
            return;
        }
        const double size = std::isinf(diameter_) ? x.norm() : diameter_;
        const double clearance = std::max(distance, projector_.clearance() * size);
        outside_ = x + (clearance / distance) * normal_;
        projector_.project(outside_, foot_);
        normal_ = outside_ - foot_;
        const double height = normal_.norm();
        if (height <= difference * clearance) {
            return; // v was outside only by rounding
        }
        normal_ /= height;
        gradient -= gradient.dot(normal_) * normal_;
        if (const double slope = norm(gradient); slope > 0) {
            const double step = difference * height / slope;
            outside_ -= step * gradient;
            projector_.project(outside_, gradient);
            gradient = (foot_ - gradient) / step;
            gradient -= gradient.dot(normal_) * normal_;
        }
        gradient += penalty * normal_;
    }

private:
    static constexpr double difference = 1e-3; ///< relative to the height above the set

    sg::Projector projector_;
    double diameter_;
    sg::Vector normal_;
    sg::Vector outside_;
    sg::Vector foot_;
};

} // namespace

std::unique_ptr<Retraction> make_retraction(sg::Problem problem, sg::In feasible, sg::In units) {
    if (problem.has(SG_TRAIT_BOX)) {
        return std::make_unique<BoxRetraction>(problem, units);
    }
    return std::make_unique<GeneralRetraction>(problem, feasible);
}

} // namespace quasi_newton
