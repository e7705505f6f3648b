#include "nonnegative.hpp"

#include <subgrad/cpp/terms.hpp>
#include <subgrad/subgrad.hpp>

namespace {

struct Simplex : sg::Set {
    static constexpr sg::About about{
        .name = "simplex",
        .summary = "Non-negative variables with a fixed sum.",
        .details = "x >= 0 and x_1 + ... + x_n = total. Only the sum has an allowance for rounding.",
        .source = "Held, Wolfe and Crowder (1974), Validation of subgradient optimization, for the projection",
    };
    double total = real("total", 1, "[0, inf)", "The sum of the variables.");

    [[nodiscard]] double tolerance() const { return sets::sum_tolerance(dimension(), total); }

    [[nodiscard]] sg::SetInfo info() const {
        const sg::Index n = dimension();
        return {.tolerance = tolerance(),
                .lower = sg::Vector::Zero(n),
                .upper = sg::Vector::Constant(n, total),
                .diameter = std::numbers::sqrt2 * total,
                .feasible_point = sg::Vector::Constant(n, total / static_cast<double>(n))};
    }

    [[nodiscard]] double violation(sg::In x) const {
        return std::max(std::abs(x.sum() - total), sets::sign_violation(x, tolerance()));
    }

    void project(sg::In v, sg::Out nearest) const {
        if (violation(v) <= tolerance()) {
            nearest = v;
        } else {
            sets::project_onto_simplex(v, total, nearest);
        }
    }

    void lmo(sg::In direction, sg::Out minimiser) const {
        sg::Index lowest = 0;
        direction.minCoeff(&lowest);
        minimiser.setZero();
        minimiser[lowest] = total;
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<Simplex>(id); }
    [[nodiscard]] sg::Terms terms() const {
        const sg::Index n = dimension();
        sg::Terms terms(n);
        const double* ones = terms.keep(std::vector<double>(n, 1)).data();
        return terms.add(sg::Block::identity(n).at_least_zero())
            .add(sg::Block::dense(ones, 1, n).minus(total).equal_to_zero());
    }
};

} // namespace

SG_COMPONENT(Simplex)
