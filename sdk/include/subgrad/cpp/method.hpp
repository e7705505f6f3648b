#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// See sg_iteration. `x` and `reason` must outlive the call.
struct Iteration {
    const double* x = nullptr;
    double value = undefined;
    double step = undefined;
    double subgradient_norm = undefined;
    sg_outcome outcome = SG_RUNNING;
    const char* reason = nullptr;
    sg_evidence evidence = SG_EVIDENCE_UNSTATED;
    double estimated_gap = undefined;

    void write_to(sg_iteration& out) const {
        out.x = x;
        out.value = value;
        out.step = step;
        out.subgradient_norm = subgradient_norm;
        out.outcome = outcome;
        out.reason = reason;
        if (SG_HAS_MEMBER(&out, sg_iteration, estimated_gap)) {
            out.evidence = evidence;
            out.estimated_gap = estimated_gap;
        }
    }
};

/// A method defines `void start(sg::In x)`, `sg::Iteration iterate()` and optionally `void finish()`.
/// It may declare its own `flags`, `default_step` and `handled_traits`; see sg_method.
struct Method : Component {
    static constexpr const char* kind = SG_KIND_METHOD;
    static constexpr std::uint64_t flags = 0;
    static constexpr const char* default_step = nullptr;
    static constexpr sg_traits handled_traits = 0;
    Method(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_method functions() {
        auto table = sized<sg_method>();
        table.flags = T::flags;
        table.default_step = T::default_step;
        table.handles = T::handled_traits;
        table.start = [](void* self, std::int64_t n, const double* x) {
            return detail::call<T>(self, [&](T& t) { t.start(ConstMap(x, n)); });
        };
        table.iterate = [](void* self, sg_iteration* out) {
            return detail::call<T>(self, [&](T& t) { t.iterate().write_to(*out); });
        };
        if constexpr (requires { &T::finish; }) {
            table.finish = [](void* self) { return detail::call<T>(self, [](T& t) { t.finish(); }); };
        }
        return table;
    }
};

/// See sg_subproblem. An empty text stands for NULL; the others are "NAME key=value ...".
struct Subproblem {
    std::string set = {};
    std::string step = {};
    std::string projection = {};
    double tolerance = 0;
};

/// Another method, created through the host. `method` is "NAME key=value ...".
class InnerMethod {
public:
    /// For the same problem, sharing the creator's step rule and projection.
    InnerMethod(Host host, const std::string& method)
        : instance_(host.create(SG_KIND_METHOD, method)), problem_(host.raw()->problem) {}

    /// For the same problem, with a step rule and a projection of its own that are fresh at each start.
    template <class Options = Subproblem> InnerMethod(Host host, const std::string& method, const Options& options) {
        detail::require_minor<1, Options>();
        create(host, method, options, sized<sg_subproblem>());
    }

    /// The same for an sg::Objective of the creator's making, which must outlive this.
    template <class T> InnerMethod(Host host, const std::string& method, T& objective, const Subproblem& options) {
        detail::require_minor<1, T>();
        static constexpr sg_objective functions = T::template functions<T>();
        auto subproblem = sized<sg_subproblem>();
        subproblem.objective = &functions;
        subproblem.self = &objective;
        subproblem.ability = detail::find_ability<T>;
        create(host, method, options, subproblem);
    }

    /// The problem that it sees, for its best point and value.
    [[nodiscard]] Problem problem() const { return Problem(problem_); }

    void start(In x) { check(table().start(instance_->self, x.size(), x.data())); }
    Iteration iterate() {
        auto done = sized<sg_iteration>();
        Iteration{}.write_to(done);
        check(table().iterate(instance_->self, &done));
        return {done.x,       done.value,  done.step,     done.subgradient_norm,
                done.outcome, done.reason, done.evidence, done.estimated_gap};
    }
    void finish() {
        if (table().finish != nullptr) {
            check(table().finish(instance_->self));
        }
    }

private:
    void create(Host host, const std::string& method, const Subproblem& options, sg_subproblem subproblem) {
        std::deque<sg_choice> choices;
        const auto choice = [&](const std::string& text) {
            choices.emplace_back(sized<sg_choice>()).text = text.c_str();
            return text.empty() ? nullptr : &choices.back();
        };
        subproblem.set = choice(options.set);
        subproblem.step = choice(options.step);
        subproblem.projection = choice(options.projection);
        subproblem.tolerance = options.tolerance;
        const sg_instance* instance = nullptr;
        check(host.raw()->create_inner_method(host.raw(), choice(method), &subproblem, &instance, &problem_));
        instance_ = {instance, Release{host.raw()}};
    }

    [[nodiscard]] const sg_method& table() const {
        return *static_cast<const sg_method*>(instance_->component->functions);
    }

    Instance instance_;
    const sg_problem* problem_ = nullptr;
};

} // namespace sg
