#include "fit.hpp"

namespace {

struct Lad : fits::Fit {
    static constexpr sg::About about{
        .name = "lad",
        .summary = "Least absolute deviations: a linear fit that resists outliers.",
        .details = "f(x) = sum of w_i |a_i'x - y_i|. The variables are the intercept, then the columns in the file's "
                   "order. Methods are offered a preconditioner that whitens the columns.",
    };

    [[nodiscard]] sg::ObjectiveInfo info() const { return describe_sum(1); }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        return sum_losses(x, g, [](double prediction, double response) {
            const double residual = prediction - response;
            return fits::Loss{std::abs(residual), residual == 0 ? 0 : std::copysign(1.0, residual)};
        });
    }
};

} // namespace

SG_COMPONENT(Lad)
