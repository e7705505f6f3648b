#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// See sg_objective_info. An empty vector or string stands for NULL.
struct ObjectiveInfo {
    Index dimension = 0;
    bool convex = false; ///< or concave, where it is maximised
    bool maximise = false;
    bool values_only = false;
    Vector start = {};
    std::vector<std::string> names = {};
    std::string domain = {}; ///< a set: "NAME key=value ..."
    /// Numbers for that set's parameters. The objective keeps what they point to.
    std::vector<sg_argument> domain_arguments = {};
    Vector suggested_lower = {};
    Vector suggested_upper = {};
    double lipschitz = 0;
    double strong_convexity = 0;
    std::optional<double> known_optimum = {};
    std::string value_meaning = {};
    const double* landmarks = nullptr;
    Index landmark_count = 0;
};

/// See sg_proof.
struct Proof {
    double bound = undefined;
    double rounding = 0;
    Vector candidate = {};
};

struct PrimalAssessment {
    double cost = undefined;
    double infeasibility = undefined;
};

/// An objective defines
///
///     sg::ObjectiveInfo info();
///     double evaluate(sg::In x, sg::Out g);   // g is empty where only the value is wanted; sg::undefined declines x
///
/// and any of these abilities, whose contracts are in <subgrad/objective.h>:
///
///     double evaluate_inexactly(sg::In x, sg::Out g, double allowed, double& achieved);
///     void precondition(sg::In in, sg::Out out);  void precondition_transpose(sg::In in, sg::Out out);
///     sg::Proof prove(sg::In x);
///     sg::Index primal_length();  std::string primal_name(sg::Index i);  sg_sparse_vector latest_primal();
///     sg::PrimalAssessment assess_primal(sg::In average);
///     void serve();
///     bool offers(std::string_view ability_id);   // where an instance has only some of its class's abilities
class Objective : public Component {
public:
    static constexpr const char* kind = SG_KIND_OBJECTIVE;
    Objective(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_objective functions() {
        auto table = sized<sg_objective>();
        table.describe = [](void* self, sg_objective_info* info) {
            return detail::call<T>(self, [&](T& t) { base(t).publish(t.info(), *info); });
        };
        table.evaluate = [](void* self, std::int64_t n, const double* x, double* value, double* g) {
            return detail::call<T>(self,
                                   [&](T& t) { *value = t.evaluate(ConstMap(x, n), Map(g, g != nullptr ? n : 0)); });
        };
        return table;
    }

    template <class T> struct Abilities;

private:
    static Objective& base(Objective& objective) { return objective; }

    void publish(ObjectiveInfo given, sg_objective_info& info) {
        const ObjectiveInfo& kept = kept_info_ = std::move(given);
        if (!kept.names.empty() && std::ssize(kept.names) != kept.dimension) {
            throw Error(SG_FAILED, "its info does not have one name per variable");
        }
        kept_names_ = c_strings(kept.names);
        kept_domain_.text = kept.domain.c_str();
        kept_domain_.arguments = kept.domain_arguments.data();
        kept_domain_.argument_count = std::ssize(kept.domain_arguments);

        info.dimension = kept.dimension;
        info.flags = (kept.convex ? SG_OBJECTIVE_CONVEX : 0) | (kept.maximise ? SG_OBJECTIVE_MAXIMISE : 0) |
                     (kept.values_only ? SG_OBJECTIVE_VALUES_ONLY : 0);
        info.start = detail::whole_or_null(kept.start, kept.dimension);
        info.names = kept.names.empty() ? nullptr : kept_names_.data();
        info.domain = kept.domain.empty() ? nullptr : &kept_domain_;
        info.suggested_lower = detail::whole_or_null(kept.suggested_lower, kept.dimension);
        info.suggested_upper = detail::whole_or_null(kept.suggested_upper, kept.dimension);
        info.lipschitz = kept.lipschitz;
        info.strong_convexity = kept.strong_convexity;
        info.known_optimum = kept.known_optimum ? &*kept.known_optimum : nullptr;
        info.value_meaning = kept.value_meaning.empty() ? nullptr : kept.value_meaning.c_str();
        info.landmarks = kept.landmarks;
        info.landmark_count = kept.landmark_count;
    }

    // What the host's pointers lead to.
    ObjectiveInfo kept_info_;
    std::vector<const char*> kept_names_;
    sg_choice kept_domain_ = sized<sg_choice>();
    Proof kept_proof_;
    std::string kept_primal_name_;
};

template <class T> struct Objective::Abilities {
    static constexpr sg_epsilon_ability epsilon() {
        return {sizeof(sg_epsilon_ability), [](void* self, std::int64_t n, const double* x, double allowed,
                                               double* value, double* g, double* achieved) {
                    return detail::call<T>(self, [&](T& t) {
                        *value = t.evaluate_inexactly(ConstMap(x, n), Map(g, n), allowed, *achieved);
                    });
                }};
    }

    static constexpr sg_preconditioner_ability preconditioner() {
        return {sizeof(sg_preconditioner_ability),
                [](void* self, std::int64_t n, const double* in, double* out) {
                    return detail::call<T>(self, [&](T& t) { t.precondition(ConstMap(in, n), Map(out, n)); });
                },
                [](void* self, std::int64_t n, const double* in, double* out) {
                    return detail::call<T>(self, [&](T& t) { t.precondition_transpose(ConstMap(in, n), Map(out, n)); });
                }};
    }

    static constexpr sg_proof_ability proof() {
        return {sizeof(sg_proof_ability), [](void* self, std::int64_t n, const double* x, sg_proof* out) {
                    return detail::call<T>(self, [&](T& t) {
                        const Proof& kept = base(t).kept_proof_ = t.prove(ConstMap(x, n));
                        out->bound = kept.bound;
                        out->rounding = kept.rounding;
                        out->candidate = detail::whole_or_null(kept.candidate, n);
                    });
                }};
    }

    static constexpr sg_primal_ability primal() {
        auto table = sized<sg_primal_ability>();
        table.length = [](void* self) {
            std::int64_t length = 0;
            detail::call<T>(self, [&](T& t) { length = t.primal_length(); });
            return length;
        };
        table.name = [](void* self, std::int64_t index) {
            const char* name = "";
            detail::call<T>(self, [&](T& t) { name = (base(t).kept_primal_name_ = t.primal_name(index)).c_str(); });
            return name;
        };
        table.latest = [](void* self, sg_sparse_vector* out) {
            return detail::call<T>(self, [&](T& t) {
                const sg_sparse_vector latest = t.latest_primal();
                out->count = latest.count;
                out->indices = latest.indices;
                out->values = latest.values;
            });
        };
        table.assess = [](void* self, std::int64_t length, const double* average, double* cost, double* infeasibility) {
            return detail::call<T>(self, [&](T& t) {
                const PrimalAssessment assessment = t.assess_primal(ConstMap(average, length));
                *cost = assessment.cost;
                *infeasibility = assessment.infeasibility;
            });
        };
        return table;
    }

    static constexpr sg_worker_ability worker() {
        return {sizeof(sg_worker_ability), [](void* self) { return detail::call<T>(self, [](T& t) { t.serve(); }); }};
    }

    SG_LIBRARY_LOCAL static const void* find([[maybe_unused]] T& objective, [[maybe_unused]] std::string_view id) {
        if constexpr (requires { &T::offers; }) {
            if (!objective.offers(id)) {
                return nullptr;
            }
        }
        const void* found = nullptr;
        if constexpr (requires { &T::evaluate_inexactly; }) {
            static constexpr auto table = epsilon();
            found = id == SG_ABILITY_EPSILON ? &table : found;
        }
        if constexpr (requires { &T::precondition; }) {
            static constexpr auto table = preconditioner();
            found = id == SG_ABILITY_PRECONDITIONER ? &table : found;
        }
        if constexpr (requires { &T::prove; }) {
            static constexpr auto table = proof();
            found = id == SG_ABILITY_PROOF ? &table : found;
        }
        if constexpr (requires { &T::latest_primal; }) {
            static constexpr auto table = primal();
            found = id == SG_ABILITY_PRIMAL ? &table : found;
        }
        if constexpr (requires { &T::serve; }) {
            static constexpr auto table = worker();
            found = id == SG_ABILITY_WORKER ? &table : found;
        }
        return found;
    }
};

} // namespace sg
