#include "practice.hpp"

namespace cli::check {
namespace {

Practice& practice_of(void* self) {
    return *static_cast<Practice*>(self);
}

Vector weights(Index n) {
    return Vector::LinSpaced(n, 1, static_cast<double>(n));
}

sg_status describe_practice(void* self, sg_objective_info* info) {
    Practice& practice = practice_of(self);
    info->dimension = practice.dimension;
    info->suggested_lower = practice.suggested_lower.setConstant(practice.dimension, -1).data();
    info->suggested_upper = practice.suggested_upper.setConstant(practice.dimension, 2).data();
    info->flags = SG_OBJECTIVE_CONVEX | (practice.sign() < 0 ? SG_OBJECTIVE_MAXIMISE : 0);
    info->lipschitz = weights(info->dimension).norm();
    return SG_OK;
}

sg_status evaluate_practice(void* self, std::int64_t n, const double* x, double* value, double* subgradient) {
    Practice& practice = practice_of(self);
    const Vector point = practice.visits.emplace_back(sg::ConstMap(x, n));
    practice.on_visit();
    *value = practice.sign() * practice.value(point);
    if (subgradient != nullptr) {
        sg::Map(subgradient, n) = practice.sign() * weights(n).cwiseProduct((point - practice.minimiser()).cwiseSign());
    }
    return practice.is_defined ? SG_OK : SG_UNDEFINED;
}

sg_status evaluate_exactly(void* self, std::int64_t n, const double* x, double /*allowed*/, double* value,
                           double* subgradient, double* achieved) {
    *achieved = 0;
    return evaluate_practice(self, n, x, value, subgradient);
}

sg_status apply_identity(void* /*self*/, std::int64_t n, const double* input, double* output) {
    std::copy_n(input, n, output);
    return SG_OK;
}

sg_status prove_nothing(void* /*self*/, std::int64_t /*n*/, const double* /*x*/, sg_proof* /*proof*/) {
    return SG_OK;
}

constexpr sg_primal_ability single_primal{
    .size = sizeof(sg_primal_ability),
    .length = [](void*) -> std::int64_t { return 1; },
    .name = [](void*, std::int64_t) { return "y"; },
    .latest = [](void*, sg_sparse_vector* primal) -> sg_status {
        static constexpr std::int64_t index = 0;
        static constexpr double one = 1;
        *primal = {primal->size, 1, &index, &one};
        return SG_OK;
    },
    .assess = [](void*, std::int64_t, const double* primal, double* cost, double* infeasibility) -> sg_status {
        *cost = primal[0];
        *infeasibility = 0;
        return SG_OK;
    }};

const void* practice_ability(void* self, const char* id) {
    static constexpr sg_epsilon_ability epsilon{sizeof(sg_epsilon_ability), evaluate_exactly};
    static constexpr sg_preconditioner_ability identity{sizeof(sg_preconditioner_ability), apply_identity,
                                                        apply_identity};
    static constexpr sg_proof_ability proof{sizeof(sg_proof_ability), prove_nothing};
    const Practice& practice = practice_of(self);
    const auto offers = [&](std::string_view wanted, sg_traits trait) {
        return id == wanted && (practice.abilities & trait) != 0;
    };
    if (offers(SG_ABILITY_EPSILON, SG_TRAIT_EPSILON)) {
        return &epsilon;
    }
    if (offers(SG_ABILITY_PRECONDITIONER, SG_TRAIT_PRECONDITIONER)) {
        return &identity;
    }
    if (offers(SG_ABILITY_PROOF, SG_TRAIT_PROOF)) {
        return &proof;
    }
    return practice.has_primal && id == std::string_view(SG_ABILITY_PRIMAL) ? &single_primal : nullptr;
}

} // namespace

Vector Practice::minimiser() const {
    Vector centre = 0.7 * weights(dimension);
    for (Index i = 1; i < dimension; i += 2) {
        centre[i] = -centre[i];
    }
    return centre;
}

double Practice::value(const Vector& x) const {
    return 1 + weights(dimension).dot((x - minimiser()).cwiseAbs());
}

sg_component Practice::component() {
    static constexpr sg_objective functions{sizeof(sg_objective), describe_practice, evaluate_practice};
    auto component = sg::sized<sg_component>();
    component.kind = SG_KIND_OBJECTIVE;
    component.name = name;
    component.functions = &functions;
    component.ability = practice_ability;
    return component;
}

} // namespace cli::check
