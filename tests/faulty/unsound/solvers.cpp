#include "fault.hpp"

namespace unsound {

struct Step : Faulty<sg::Step> {
    static constexpr sg::About about{"unsound", "The step 1/k."};

    double choose(const sg::StepState& /*state*/) {
        count_call();
        const double step = 1 / static_cast<double>(calls);
        if (fault == "zero") {
            return 0;
        }
        return fault == "negative" ? step - 0.25 : step;
    }
};

struct Method : Faulty<sg::Method> {
    static constexpr sg::About about{.name = "unsound",
                                     .summary = "Projected subgradient steps of size 1/k.",
                                     .needs = SG_TRAIT_SUBGRADIENTS | SG_TRAIT_PROJECTION};
    sg::Vector x = {};
    sg::Vector g = {};

    void start(sg::In first) { g = x = first; }

    sg::Iteration iterate() {
        count_call();
        while (fault == "unstoppable") {
            auto ignored = sg::sized<sg_evaluation>();
            problem().raw()->evaluate(problem().raw(), x.size(), x.data(), 0, g.data(), &ignored);
        }
        const double value = evaluate();
        const sg::Vector moved = x - g / static_cast<double>(calls);
        x = moved;
        if (fault != "outside") {
            problem().project_exactly(moved, x);
        }
        if (fault == "bound") {
            problem().report_bound(0.9 * value);
        }
        return {.outcome = fault == "converges" || fault == "bound" ? SG_CONVERGED : SG_RUNNING};
    }

    double evaluate() {
        try {
            return problem().evaluate(x, g).value;
        } catch (const sg::Error&) {
            if (fault == "panics") {
                throw std::runtime_error("the evaluation went wrong");
            }
            throw;
        }
    }
};

struct Observer : Faulty<sg::Observer> {
    static constexpr sg::About about{"unsound", "Looks at the best point."};

    void record(const sg_record& /*record*/) { count_call(); }
    void end(const sg_result& result) const {
        if (fault == "expects-point" && result.x == nullptr) {
            std::raise(SIGSEGV);
        }
    }
};

SG_COMPONENT(Step)
SG_COMPONENT(Method)
SG_COMPONENT(Observer)

} // namespace unsound
