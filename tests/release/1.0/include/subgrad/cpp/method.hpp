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

    void write_to(sg_iteration& out) const {
        out.x = x;
        out.value = value;
        out.step = step;
        out.subgradient_norm = subgradient_norm;
        out.outcome = outcome;
        out.reason = reason;
    }
};

/// A method defines `void start(sg::In x)`, `sg::Iteration iterate()` and optionally `void finish()`.
/// It may declare its own `flags` and `default_step`; see sg_method.
struct Method : Component {
    static constexpr const char* kind = SG_KIND_METHOD;
    static constexpr std::uint64_t flags = 0;
    static constexpr const char* default_step = nullptr;
    Method(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_method functions() {
        auto table = sized<sg_method>();
        table.flags = T::flags;
        table.default_step = T::default_step;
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

/// Another method, created through the host for the same problem.
class InnerMethod {
public:
    /// `text` is "NAME key=value ...".
    InnerMethod(Host host, const std::string& text) : instance_(host.create(SG_KIND_METHOD, text)) {}

    void start(In x) { check(table().start(instance_->self, x.size(), x.data())); }
    Iteration iterate() {
        auto done = sized<sg_iteration>();
        Iteration{}.write_to(done);
        check(table().iterate(instance_->self, &done));
        return {done.x, done.value, done.step, done.subgradient_norm, done.outcome, done.reason};
    }
    void finish() {
        if (table().finish != nullptr) {
            check(table().finish(instance_->self));
        }
    }

private:
    [[nodiscard]] const sg_method& table() const {
        return *static_cast<const sg_method*>(instance_->component->functions);
    }

    Instance instance_;
};

} // namespace sg
