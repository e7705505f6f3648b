#pragma once

#include "vocabulary.hpp"

namespace constrained {

/// Beyond this, the dense tests of the termination module would take longer than all the rounds.
inline constexpr Index most_for_dense_tests = 500;

/// f + the sum of (z_i^2 - y_i^2) / (2 r_i), where z_i = y_i + r_i c_i, or 0 if that is negative for an inequality.
class Augmented : public sg::Objective {
public:
    /// What an evaluation has shown, which ends the round.
    enum class Finding : std::uint8_t { nothing, escape, unbounded };

    Augmented(sg::Host host, Functions& functions, ConstrainedTermination& termination)
        : Objective(host), functions_(functions), termination_(termination) {}

    Vector y;
    Vector r;
    bool counts_objective = true; ///< a round for feasibility alone leaves f out
    Finding finding = Finding::nothing;

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = functions_.n(),
                .convex = (!counts_objective || problem().has(SG_TRAIT_CONVEX)) && functions_.are_rows_convex(),
                .values_only = !problem().has(SG_TRAIT_SUBGRADIENTS)};
    }

    double evaluate(sg::In x, sg::Out g) {
        const bool is_far = termination_.is_too_far_to_trust(x);
        if (is_far && counts_objective) {
            finding = Finding::escape;
            return sg::undefined;
        }
        // Without a value of the objective, such a point cannot become the best.
        const Point point = is_far ? functions_.evaluate_rows(x) : functions_.evaluate(x, g.size() != 0);
        if (is_far ? std::isinf(point.violation) : !point.is_defined()) {
            return sg::undefined;
        }
        if (termination_.is_unbounded(point)) {
            finding = Finding::unbounded;
        }
        if (functions_.n() <= most_for_dense_tests) {
            termination_.samples().add(point);
        }
        if (g.size() != 0) {
            g = counts_objective ? point.g : Vector(Vector::Zero(g.size()));
            point.jacobian.add_to(g, next_multipliers(point.c));
        }
        return (counts_objective ? point.f : 0) + penalty_at(point.c);
    }

    /// (z - y) / r, which is 0 only where a row is met, and is active or has no multiplier.
    [[nodiscard]] Vector shortfalls(const Vector& c) const {
        return Vector::NullaryExpr(
            c.size(), [&](Index i) { return functions_.is_equality(i) ? c[i] : std::max(c[i], -y[i] / r[i]); });
    }
    /// z
    [[nodiscard]] Vector next_multipliers(const Vector& c) const {
        return (shortfalls(c).array() == c.array()).select(y + r.cwiseProduct(c), 0);
    }
    [[nodiscard]] double penalty_at(const Vector& c) const {
        const Vector shortfall = shortfalls(c);
        return shortfall.dot(y + r.cwiseProduct(shortfall) / 2);
    }

private:
    Functions& functions_;
    ConstrainedTermination& termination_;
};

} // namespace constrained
