#include "acme.h"

#include <subgrad/subgrad.hpp>

struct Newton : sg::Method {
    static constexpr sg::About about{
        .name = "acme-newton", .summary = "One Newton step.", .needs = SG_TRAIT_SUBGRADIENTS};
    sg::Ability<acme_curvature> curvature = {};
    sg::Vector x = {};

    void setup() {
        curvature = problem().ability<acme_curvature>(ACME_CURVATURE);
        if (!curvature) {
            throw sg::InvalidInput("the objective must know its curvature");
        }
    }
    void start(sg::In first) { x = first; }
    sg::Iteration iterate() {
        sg::Vector g(x.size());
        sg::Vector diagonal(x.size());
        curvature.call(&acme_curvature::diagonal, x.size(), diagonal.data());
        (void)problem().evaluate(x, g);
        x -= g.cwiseQuotient(diagonal);
        return {.x = x.data(),
                .value = problem().value(x),
                .outcome = SG_STALLED,
                .evidence = SG_EVIDENCE_NONE,
                .estimated_gap = 0.25};
    }
};

/// f(x) + weight |x|_1
struct Penalised : sg::Objective {
    double weight = 0;

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = problem().n(), .convex = problem().has(SG_TRAIT_CONVEX)};
    }
    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        if (g.size() == 0) {
            return problem().value(x) + weight * x.lpNorm<1>();
        }
        const double value = problem().evaluate(x, g).value;
        g += weight * x.cwiseSign();
        return value + weight * x.lpNorm<1>();
    }
};

struct Penalty : sg::Method {
    static constexpr sg::About about{.name = "acme-penalty", .summary = "Runs another method on f(x) + weight |x|_1."};
    std::string of = text("of", "bfgs", "The method.");
    std::string set = text("set", "", "The set of the penalised problem.");
    double weight = real("weight", 1, "[0, inf)", "Of the penalty.");
    double& penalised_value = counter("penalised_value");
    double& first_variable = counter("first_variable");
    Penalised penalised{host()};
    std::unique_ptr<sg::InnerMethod> inner = nullptr;

    void setup() {
        penalised.weight = weight;
        inner = std::make_unique<sg::InnerMethod>(host(), of, penalised, sg::Subproblem{.set = set});
    }
    void start(sg::In x) const { inner->start(x); }
    sg::Iteration iterate() {
        sg::Iteration done = inner->iterate();
        penalised_value = inner->problem().best_value();
        first_variable = inner->problem().best_point()[0];
        done.x = nullptr;
        return done;
    }
};

struct Restarting : sg::Method {
    static constexpr sg::About about{.name = "acme-restarts",
                                     .summary = "Restarts subgradient every three iterations."};
    std::string step = text("step", "", "The step rule.");
    std::unique_ptr<sg::InnerMethod> inner = nullptr;
    int iterations = 0;

    void setup() { inner = std::make_unique<sg::InnerMethod>(host(), "subgradient", sg::Subproblem{.step = step}); }
    void start(sg::In /*x*/) { iterations = 0; }
    sg::Iteration iterate() {
        if (iterations++ % 3 == 0) {
            inner->start(sg::Vector(problem().best_point()));
        }
        return inner->iterate();
    }
};

/// It keeps its own count, so only a new instance begins again at 8.
struct Countdown : sg::Step {
    static constexpr sg::About about{.name = "acme-countdown", .summary = "The steps 8, 4, 2, ..."};
    double next = 16;

    double choose(const sg::StepState& /*state*/) { return next /= 2; }
};

struct Claimant : sg::Method {
    static constexpr sg::About about{.name = "acme-claimant", .summary = "Reports a bound, or misbehaves."};
    std::string act = choice("act", "assume", "assume|prove|throw|boast", "What each iteration does.");
    double bound = real("bound", 0, nullptr, "The bound.");
    double rounding = real("rounding", 0, "[0, inf)", "Its rounding.");

    static void start(sg::In /*x*/) {}
    [[nodiscard]] sg::Iteration iterate() const {
        if (act == "throw") {
            throw std::runtime_error("it gave up");
        }
        if (act == "assume") {
            problem().report_assumed_bound(bound, rounding, "the hunch is right");
        } else if (act == "prove") {
            problem().report_bound(bound, rounding);
        }
        return {.outcome = act == "boast" ? SG_OPTIMAL : SG_STALLED};
    }
};

SG_COMPONENT(Newton)
SG_COMPONENT(Penalty)
SG_COMPONENT(Restarting)
SG_COMPONENT(Countdown)
SG_COMPONENT(Claimant)
