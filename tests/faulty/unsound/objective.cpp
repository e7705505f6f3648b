#include "fault.hpp"

#include <subgrad/cpp/terms.hpp>

#include <cfenv>

namespace unsound {

struct Objective : Faulty<sg::Objective> {
    static constexpr sg::About about{"unsound", "The sum of |x_i - 1|, or with shape=max the largest."};
    sg::Index n = integer("n", 4, "[2, inf)", "The number of variables.");
    bool is_maximum = choice("shape", "sum", "sum|max", "How the terms are combined.") == "max";
    double scale = real("scale", 1, nullptr, "A factor on the value. A negative one makes a maximisation.");
    bool values_only = boolean("values-only", false, "Whether to give no subgradients.");
    static inline int calls_of_all = 0;

    void setup() const {
        if (fault == "create") {
            throw std::runtime_error("no licence");
        }
        if (fault == "rounding") {
            std::fesetround(FE_UPWARD);
        }
        if (fault == "shared") {
            calls_of_all = 0;
        }
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = n, .convex = true, .maximise = scale < 0, .values_only = values_only};
    }

    double evaluate(sg::In x, sg::Out g) {
        count_call();
        const sg::Vector terms = (x.array() - 1).abs();
        sg::Index largest = 0;
        const double value = is_maximum ? terms.maxCoeff(&largest) : terms.sum();
        if (fault == "concave") {
            g = scale * (x.array() - 1).sign().head(g.size()) / (2 * std::sqrt(value + 1));
            return scale * std::sqrt(value + 1);
        }
        for (sg::Index i = 0; i < (fault == "half" ? g.size() / 2 : g.size()); ++i) {
            g[i] = is_maximum && i != largest ? 0 : std::copysign(1, x[i] - 1) * scale * (i == n - 2 ? error() : 1);
        }
        const bool drifts = fault == "global" || fault == "shared";
        return scale * value * (1 + (drifts ? 1e-13 * ++calls_of_all : 0)) + (fault == "two-values" && g.size() == 0);
    }

    double evaluate_inexactly(sg::In x, sg::Out g, double /*allowed*/, double& achieved) {
        const double value = evaluate(x, g);
        achieved = 0;
        g *= fault == "epsilon" ? 0.5 : 1;
        return value;
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<Objective>(id); }
    [[nodiscard]] std::optional<sg::Terms> terms() const {
        if (!fault.starts_with("terms")) {
            return std::nullopt;
        }
        const double slope = fault == "terms-steep"     ? 1.01
                             : fault == "terms-flat"    ? 0.99
                             : fault == "terms-crossed" ? -2
                                                        : 1;
        return sg::Terms(n).add(sg::Block::identity(n).minus(1.0).times(std::abs(scale)).kinks(-1, slope));
    }

    static void precondition(sg::In in, sg::Out out) {
        out = in;
        out[0] += in[1];
    }
    void precondition_transpose(sg::In in, sg::Out out) const {
        out = in;
        out[fault == "transpose" ? 0 : 1] += in[fault == "transpose" ? 1 : 0];
    }

    [[nodiscard]] sg::Proof prove(sg::In /*x*/) const { return {.bound = fault == "bound" ? 0.01 * scale : 0}; }

    [[nodiscard]] bool offers(std::string_view id) const { return !values_only || id != SG_ABILITY_EPSILON; }

    [[nodiscard]] double error() const {
        if (fault == "sign") {
            return -1;
        }
        return fault == "percent" ? 1.01 : 1;
    }
};

SG_COMPONENT(Objective)

} // namespace unsound
