// The base of every component: its description and its parameters.
//
// A component is a struct that derives from its kind (sg::Step, sg::Objective, ...) and declares each parameter once,
// as the initialiser of the member that holds it:
//
//     double size = real("size", 0.1, "(0, inf)", "The first step.");
//
// The SDK builds one object with no host to collect those declarations, so all other work belongs in `void setup()`.
// A class with private members needs its kind's constructor: `using Step::Step;`.
// Optional functions are found by name, so each must be public and not overloaded.
#pragma once

#include <subgrad/cpp/host.hpp>
#include <subgrad/cpp/problem.hpp>

#include <deque>
#include <optional>

namespace sg {

/// Each component has a `static constexpr sg::About about`; see sg_component.
struct About {
    const char* name = nullptr;
    const char* summary = nullptr;
    const char* details = nullptr;
    const char* source = nullptr;
    sg_traits needs = 0;
};

inline constexpr std::nullopt_t required = std::nullopt;

/// A parameter's default: a number, text as a user would type it, "" for no value, or sg::required.
class Default {
public:
    Default(std::nullopt_t /*required*/) {}
    Default(std::nullptr_t /*required*/) {}
    Default(const char* text) : text_(text) {}
    template <class Number>
    requires std::is_arithmetic_v<Number> Default(Number number) : text_(concat(number)) {}

    [[nodiscard]] const std::optional<std::string>& text() const { return text_; }

private:
    std::optional<std::string> text_;
};

namespace detail {

struct Declarations {
    std::vector<sg_parameter> parameters;
    std::deque<std::string> defaults;
    double unused_number = 0;
};

/// Exactly one of the two is set.
struct Binding {
    const sg_host* host = nullptr;
    Declarations* declarations = nullptr;
};

} // namespace detail

/// Names, ranges and help texts must be string literals. A range may be nullptr; see sg_parameter.
class Component {
public:
    Component(detail::Binding binding) : binding_(binding) {}

    [[nodiscard]] Host host() const { return Host(binding_.host); }
    /// For methods, step rules, projections and observers.
    [[nodiscard]] Problem problem() const { return Problem(binding_.host->problem); }

    double real(const char* name, const Default& fallback, const char* range, const char* help) {
        return declare(name, SG_REAL, fallback, range, help) ? undefined : raw()->real(raw(), name);
    }
    std::optional<double> optional_real(const char* name, const char* range, const char* help) {
        const double value = real(name, "", range, help);
        return std::isnan(value) ? std::nullopt : std::optional(value);
    }
    std::int64_t integer(const char* name, const Default& fallback, const char* range, const char* help) {
        return declare(name, SG_INTEGER, fallback, range, help) ? 0 : raw()->integer(raw(), name);
    }
    std::optional<std::int64_t> optional_integer(const char* name, const char* range, const char* help) {
        const std::int64_t value = integer(name, "", range, help);
        return raw() != nullptr && raw()->has_value(raw(), name) != 0 ? std::optional(value) : std::nullopt;
    }
    bool boolean(const char* name, bool fallback, const char* help) {
        return !declare(name, SG_BOOLEAN, fallback ? "true" : "false", nullptr, help) &&
               raw()->integer(raw(), name) != 0;
    }
    std::string text(const char* name, const Default& fallback, const char* help) {
        return string(name, SG_TEXT, fallback, nullptr, help);
    }
    /// `words` is "path|dynamic".
    std::string choice(const char* name, const Default& fallback, const char* words, const char* help) {
        return string(name, SG_WORD, fallback, words, help);
    }
    Vector numbers(const char* name, const Default& fallback, const char* range, const char* help) {
        return list(name, SG_NUMBERS, fallback, range, help);
    }
    /// One number per variable, or empty where the parameter has no value.
    Vector point(const char* name, const Default& fallback, const char* range, const char* help) {
        return list(name, SG_POINT, fallback, range, help);
    }
    /// These three give the file's path. Read the first two through host().open_input and host().read_table.
    std::string input_file(const char* name, const Default& fallback, const char* help) {
        return string(name, SG_INPUT, fallback, nullptr, help);
    }
    std::string table_file(const char* name, const Default& fallback, const char* help) {
        return string(name, SG_TABLE, fallback, nullptr, help);
    }
    std::string output_file(const char* name, const Default& fallback, const char* help) {
        return string(name, SG_OUTPUT, fallback, nullptr, help);
    }

    /// A number for the result: `double& restarts = counter("restarts");`.
    [[nodiscard]] double& counter(const char* name) const {
        return raw() == nullptr ? binding_.declarations->unused_number : host().counter(name);
    }
    /// A number for the trace: `double& gamma = column("gamma");`.
    [[nodiscard]] double& column(const char* name) const {
        return raw() == nullptr ? binding_.declarations->unused_number : *raw()->column(raw(), name);
    }

private:
    [[nodiscard]] const sg_host* raw() const { return binding_.host; }

    /// True while declarations are being collected, when there is no value to read.
    bool declare(const char* name, sg_parameter_type type, const Default& fallback, const char* range,
                 const char* help) const {
        detail::Declarations* declarations = binding_.declarations;
        if (declarations == nullptr) {
            return false;
        }
        const char* text = fallback.text() ? declarations->defaults.emplace_back(*fallback.text()).c_str() : nullptr;
        declarations->parameters.push_back({sizeof(sg_parameter), name, type, text, range, help});
        return true;
    }

    std::string string(const char* name, sg_parameter_type type, const Default& fallback, const char* range,
                       const char* help) const {
        return declare(name, type, fallback, range, help) ? "" : raw()->text(raw(), name);
    }

    Vector list(const char* name, sg_parameter_type type, const Default& fallback, const char* range,
                const char* help) const {
        if (declare(name, type, fallback, range, help)) {
            return {};
        }
        std::int64_t count = 0;
        const double* values = raw()->numbers(raw(), name, &count);
        return ConstMap(values, count);
    }

    detail::Binding binding_;
};

namespace detail {

inline const double* whole_or_null(const Vector& vector, Index n) {
    if (vector.size() != 0 && vector.size() != n) {
        throw Error(SG_FAILED, concat("it gave a vector of ", vector.size(), " entries for ", n, " variables"));
    }
    return vector.size() == 0 ? nullptr : vector.data();
}

/// Runs `work` on the instance behind `self`, turning exceptions into statuses.
template <class T, class Work> sg_status call(void* self, Work&& work) noexcept {
    T& component = *static_cast<T*>(self);
    return guard(component.host().raw(), [&] { return work(component); });
}

} // namespace detail
} // namespace sg
