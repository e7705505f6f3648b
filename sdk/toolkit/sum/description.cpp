#include "description.hpp"

#include "matching.hpp"

#include <algorithm>

namespace sg::sum {
namespace {

const char* sense_of(const Summand& summand) {
    return summand.has(SG_OBJECTIVE_MAXIMISE) ? "maximised" : "minimised";
}

void check_sense(const Summand& summand, const Summand& first) {
    if (summand.weight > 0 && !pulls_with(summand, first)) {
        throw InvalidInput(first.name, " is ", sense_of(first), ", but ", summand.name, " is ", sense_of(summand),
                           ". Give the second a negative weight to subtract it, or give both the same sense");
    }
}

/// Element k of an array that a newer library may have written with longer elements.
const sg_argument& argument_of(const sg_choice& choice, Index k) {
    return *reinterpret_cast<const sg_argument*>(reinterpret_cast<const char*>(choice.arguments) +
                                                 k * choice.arguments->size);
}

bool are_equal(const sg_argument& a, const sg_argument& b) {
    if (std::string_view(a.name) != b.name || (a.text == nullptr) != (b.text == nullptr)) {
        return false;
    }
    return a.text != nullptr ? std::string_view(a.text) == b.text
                             : a.rows == b.rows && a.columns == b.columns &&
                                   std::equal(a.numbers, a.numbers + a.rows * a.columns, b.numbers);
}

/// A set applies to all the variables in their order, and a run has only one.
void take_domain(const Summand& summand, ObjectiveInfo& sum) {
    const sg_choice& domain = *summand.info.domain;
    if (summand.info.dimension != sum.dimension || !std::is_sorted(summand.places.begin(), summand.places.end())) {
        throw InvalidInput(summand.name, " is defined only on the set '", domain.text, "' of its own ",
                           summand.info.dimension, " variables, and the sum has ", sum.dimension,
                           summand.info.dimension == sum.dimension ? " in another order" : "",
                           ". Put it first, and use only its variables in the other summands");
    }
    std::vector<sg_argument> arguments;
    for (Index k = 0; k < domain.argument_count; ++k) {
        arguments.emplace_back(argument_of(domain, k)).size = sizeof(sg_argument);
    }
    if (!sum.domain.empty() &&
        (sum.domain != domain.text || !std::ranges::equal(arguments, sum.domain_arguments, are_equal))) {
        throw InvalidInput(summand.name, " is defined only on the set '", domain.text,
                           "', and an earlier summand on a different '", sum.domain,
                           "'. Only summands with the same domain, or with none, can be added");
    }
    sum.domain = domain.text;
    sum.domain_arguments = std::move(arguments);
}

/// Each variable starts where the first summand with a start for it says.
Vector common_start(std::span<const Summand> summands, Index n) {
    Vector start = Vector::Zero(n);
    for (std::size_t k = summands.size(); k-- > 0;) {
        if (const Summand& summand = summands[k]; summand.info.start != nullptr) {
            summand.put(summand.info.start, start);
        }
    }
    return start;
}

void add_properties(const Summand& summand, const Summand& first, ObjectiveInfo& sum) {
    const double size = std::abs(summand.weight);
    sum.convex = sum.convex && summand.has(SG_OBJECTIVE_CONVEX) && pulls_with(summand, first);
    sum.values_only = sum.values_only || summand.has(SG_OBJECTIVE_VALUES_ONLY);
    sum.lipschitz += summand.info.lipschitz > 0 ? size * summand.info.lipschitz : infinity;
    sum.strong_convexity += summand.info.dimension == sum.dimension ? size * summand.info.strong_convexity : 0;
    if (summand.info.assumption != nullptr) {
        sum.assumption += concat(sum.assumption.empty() ? "" : " and ", summand.info.assumption);
    }
}

} // namespace

ObjectiveInfo describe(std::span<Summand> summands, Host host) {
    if (summands.empty() || summands.front().weight <= 0) {
        throw InvalidInput("a sum needs a first summand, with a weight above 0");
    }
    const Summand& first = summands.front();
    for (Summand& summand : summands) {
        check(summand.functions->describe(summand.self, &summand.info));
        if (summand.info.dimension <= 0) {
            throw Error(SG_FAILED,
                        concat(summand.name, " has ", summand.info.dimension, " variables; it needs at least one"));
        }
        constexpr double bytes_per_name = 100;
        host.require_memory(bytes_per_name * static_cast<double>(summand.info.dimension), summand.name);
        check_sense(summand, first);
    }
    ObjectiveInfo sum = {
        .convex = true, .maximise = first.has(SG_OBJECTIVE_MAXIMISE), .names = match_variables(summands, host)};
    sum.dimension = std::ssize(sum.names);
    sum.start = common_start(summands, sum.dimension);
    for (const Summand& summand : summands) {
        if (summand.info.domain != nullptr) {
            take_domain(summand, sum);
        }
        if (summand.weight != 0) {
            add_properties(summand, first, sum);
        }
    }
    sum.lipschitz = std::isfinite(sum.lipschitz) ? sum.lipschitz : 0;
    sum.strong_convexity = sum.convex ? sum.strong_convexity : 0;
    if (first.info.dimension == sum.dimension && first.info.suggested_lower != nullptr &&
        first.info.suggested_upper != nullptr) {
        sum.suggested_lower = ConstMap(first.info.suggested_lower, sum.dimension);
        sum.suggested_upper = ConstMap(first.info.suggested_upper, sum.dimension);
    }
    return sum;
}

} // namespace sg::sum
