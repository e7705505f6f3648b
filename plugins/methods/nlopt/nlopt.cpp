#include "algorithms.hpp"
#include "oracle.hpp"

#include <subgrad/subgrad.hpp>

namespace {

class Nlopt : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "nlopt",
        .summary = "An algorithm of the NLopt library, for comparison. Most were made for smooth functions.",
        .details = "lbfgs, var1, var2, tnewton, mma and slsqp take subgradients as gradients. sbplx, nelder-mead, "
                   "cobyla and bobyqa use values alone; so do the global searches direct-l and crs2, which need a "
                   "finite box. Each evaluation counts as an iteration. NLopt's stopping tests do not show "
                   "stationarity at a kink, so a run that it ends has stalled, never converged. An undefined point "
                   "is shown to it as worse than any other.",
        .source = "Johnson, The NLopt nonlinear-optimization package",
        .needs = SG_TRAIT_BOX,
    };

    void setup() {
        const bool has_subgradients = problem().has(SG_TRAIT_SUBGRADIENTS);
        if (name_ == "auto") {
            name_ = has_subgradients ? "lbfgs" : "sbplx";
        }
        algorithm_ = &foreign::algorithm_named(name_);
        if (algorithm_->needs_gradients && !has_subgradients) {
            throw sg::InvalidInput("algorithm=", name_,
                                   " needs subgradients, and the objective gives only values; use algorithm=sbplx");
        }
        if (algorithm_->needs_finite_box && !problem().has(SG_TRAIT_BOUNDED)) {
            throw sg::InvalidInput("algorithm=", name_, " searches a finite box; give one with --set box");
        }
        const auto n = static_cast<double>(problem().n());
        host().require_memory(algorithm_->matrices * n * n * sizeof(double), sg::concat("algorithm=", name_));
        // NLopt keeps two vectors for each of `memory`, and counts their entries in an int.
        const double entries = 2 * n * static_cast<double>(memory_ + 2);
        host().require_memory(entries * sizeof(double), sg::concat("memory=", memory_));
        if (entries > std::numeric_limits<int>::max()) {
            throw sg::InvalidInput("memory=", memory_, " is more than NLopt can index for ", n,
                                   " variables; give a smaller one");
        }
    }

    void start(sg::In x) { x_ = x; }

    sg::Iteration iterate() {
        const Solver solver = make_solver();
        foreign::Oracle oracle(problem(), solver.get());
        double value = 0;
        const nlopt_result result = nlopt_optimize(solver.get(), x_.data(), &value);
        oracle.rethrow();
        require_accepted(result, solver);
        if (oracle.shows_unbounded()) {
            return {.outcome = SG_UNBOUNDED, .reason = sg::termination::RayTest::reason};
        }
        reason_ = sg::concat("NLopt's ", name_, " stopped because ",
                             oracle.has_broken_down() ? "its next point was not finite" : cause_of(result), ".");
        return {.outcome = SG_STALLED, .reason = reason_.c_str()};
    }

private:
    using Solver = std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)>;

    [[nodiscard]] Solver make_solver() const {
        Solver solver(nlopt_create(algorithm_->id, static_cast<unsigned>(problem().n())), nlopt_destroy);
        if (!solver) {
            throw std::bad_alloc();
        }
        require_accepted(nlopt_set_lower_bounds(solver.get(), problem().lower().data()), solver);
        require_accepted(nlopt_set_upper_bounds(solver.get(), problem().upper().data()), solver);
        require_accepted(nlopt_set_ftol_rel(solver.get(), ftol_), solver);
        require_accepted(nlopt_set_xtol_rel(solver.get(), xtol_), solver);
        require_accepted(nlopt_set_vector_storage(solver.get(), static_cast<unsigned>(memory_)), solver);
        nlopt_srand(host().raw()->random(host().raw())); // NLopt keeps a generator for each thread.
        return solver;
    }

    static void require_accepted(nlopt_result result, const Solver& solver) {
        if (result == NLOPT_OUT_OF_MEMORY) {
            throw std::bad_alloc();
        }
        if (result == NLOPT_INVALID_ARGS) {
            const char* why = nlopt_get_errmsg(solver.get());
            throw sg::InvalidInput("NLopt refused the problem: ", why != nullptr ? why : "it gave no reason");
        }
    }

    static const char* cause_of(nlopt_result result) {
        switch (result) {
        case NLOPT_SUCCESS:
            return "its own test, which assumes a smooth function, holds";
        case NLOPT_FTOL_REACHED:
            return "the value hardly changes";
        case NLOPT_XTOL_REACHED:
            return "the point hardly moves";
        case NLOPT_ROUNDOFF_LIMITED:
            return "rounding prevents progress";
        default:
            return "it found no way to go on";
        }
    }

    std::string name_ = choice("algorithm", "auto", foreign::algorithm_words(),
                               "auto is lbfgs, or sbplx where the objective gives only values.");
    double ftol_ = real("ftol", 0, "[0, 1)", "Stop when a step changes the value by less than this fraction.");
    double xtol_ = real("xtol", 1e-15, "(0, 1)", "Stop when a step changes the point by less than this fraction.");
    std::int64_t memory_ =
        integer("memory", 0, "[0, 10000]", "Vectors kept by lbfgs, var1, var2 and tnewton; 0 lets NLopt choose.");
    const foreign::Algorithm* algorithm_ = nullptr;
    sg::Vector x_;
    std::string reason_;
};

} // namespace

SG_COMPONENT(Nlopt)
