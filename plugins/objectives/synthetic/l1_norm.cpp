#include "parts.hpp"

#include <subgrad/cpp/terms.hpp>
#include <subgrad/subgrad.hpp>

namespace {

struct L1Norm : sg::Objective {
    static constexpr sg::About about{
        .name = "l1-norm",
        .summary = "The sum of absolute values, for finding a sparse point of a set.",
        .details = "f(x) = |x_1| + ... + |x_n|, with the slope 0 at a kink. The start has all entries 1.",
    };
    std::int64_t n = integer("n", sg::required, "[1, inf)", "The number of variables.");

    [[nodiscard]] sg::ObjectiveInfo info() const {
        host().require_memory(sizeof(double) * static_cast<double>(n), "a point with this many variables");
        return {.dimension = n,
                .convex = true,
                .start = sg::Vector::Ones(n),
                .lipschitz = std::sqrt(static_cast<double>(n))};
    }
    static double evaluate(sg::In x, sg::Out g) { return synthetic::sum_of_magnitudes(x, g); }

    static const void* ability(std::string_view id) { return sg::terms_ability<L1Norm>(id); }
    [[nodiscard]] sg::Terms terms() const { return sg::Terms(n).add(sg::Block::identity(n).kinks(-1, 1)); }
};

} // namespace

SG_COMPONENT(L1Norm)
