// Each function of a constraint takes the checks of an objective.
#include "checks.hpp"
#include "oracle.hpp"

namespace cli::check {
namespace {

/// Tries a few functions that are spread over all, and names the one with a finding.
void for_each_function(Subject subject,
                       const std::function<void(const Subject&, const sg_constraint_function&)>& check) {
    constexpr std::int64_t most_tried = 12;
    const auto trial = Trial::instantiate(subject);
    const sg_constraint_list& list = *trial->problem().constraints;
    const std::int64_t tried = std::min(list.count, most_tried);
    for (std::int64_t k = 0; k < tried && (k == 0 || !subject.has_used(0.5)); ++k) {
        subject.function = tried == 1 ? 0 : k * (list.count - 1) / (tried - 1);
        const sg_constraint_function& function = list.functions[subject.function];
        try {
            check(subject, function);
        } catch (Finding& finding) {
            finding.message = fmt::format("For '{}': {}", function.name, finding.message);
            throw;
        }
    }
}

/// The host keeps the bound, so every point that it allows must meet the function.
void check_bound(const Subject& subject, const sg_constraint_function& function) {
    Oracle oracle(subject);
    Vector x = oracle.region().centre();
    const Sample inside = oracle.at(x);
    x[*function.variables] = function.bound;
    const Sample edge = oracle.at(x);
    const double allowed = 1e-9 * (inside.magnitude() + edge.magnitude());
    if (edge.is_defined() && (std::abs(edge.value) > allowed || inside.value > allowed)) {
        fail(fmt::format(
                 "It is flagged as the bound {}, but its value is {:g} at x on that bound, and {:g} at y within it.",
                 function.bound, edge.value, inside.value),
             {{"x", x}, {"y", inside.x}});
    }
}

} // namespace

void check_functions(const Subject& subject) {
    for_each_function(subject,
                      [](const Subject& one, const sg_constraint_function& /*function*/) { check_values(one); });
}

void check_slopes(const Subject& subject) {
    if (!Oracle(subject).has_subgradients()) {
        skip("The component gives only values.");
    }
    for_each_function(subject,
                      [](const Subject& one, const sg_constraint_function& /*function*/) { check_subgradients(one); });
}

void check_flags(const Subject& subject) {
    for_each_function(subject, [](Subject one, const sg_constraint_function& function) {
        if ((function.flags & (SG_FUNCTION_LOWER_BOUND | SG_FUNCTION_UPPER_BOUND)) != 0) {
            check_bound(one, function);
        }
        if ((function.flags & SG_FUNCTION_CONVEX) != 0) {
            check_convexity(one);
        }
        if ((function.flags & SG_FUNCTION_AFFINE) != 0) {
            one.is_concave = true;
            check_convexity(one);
        }
    });
}

} // namespace cli::check
