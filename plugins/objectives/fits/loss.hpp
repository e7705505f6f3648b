// How the residuals of a fit become one number, which is never negative.
#pragma once

#include "survey.hpp"

namespace fits {

class Loss {
public:
    Loss() = default;
    Loss(const Loss&) = delete;
    Loss& operator=(const Loss&) = delete;
    virtual ~Loss() = default;

    /// `g` may be empty.
    virtual double evaluate(sg::In x, sg::Out g) = 0;
    [[nodiscard]] virtual sg::Terms terms() const = 0;
    /// Far fewer terms that are nowhere above the loss, and equal to it near x, where such are at hand.
    [[nodiscard]] virtual std::optional<sg::Terms> minorant_near(sg::In /*x*/) const { return std::nullopt; }

    /// How much the loss changes when every residual changes by 1.
    [[nodiscard]] virtual double steepness() const = 0;
    /// Infinite where there is no such constant.
    [[nodiscard]] virtual double lipschitz() const = 0;
};

/// The weighted sum of a kinked loss. Both arguments must outlive it. `rows_read` counts the rows of its evaluations.
std::unique_ptr<Loss> make_summed_loss(const Design& design, const Survey& survey, Kink kink, bool screening,
                                       double& rows_read);
/// The largest weighted absolute residual.
std::unique_ptr<Loss> make_largest_loss(const Design& design, const Survey& survey, double& rows_read);
/// Half the weighted sum of the squared residuals.
std::unique_ptr<Loss> make_squared_loss(const Design& design, const Survey& survey, double& rows_read);

} // namespace fits
