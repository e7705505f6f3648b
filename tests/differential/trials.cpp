#include "trials.hpp"

#include <cstdlib>
#include <sstream>

namespace differential {
namespace {

constexpr std::uint64_t usual_count = 500;
constexpr double accurate = 1e-6;
constexpr double most_missed_share = 0.02;
/// The shifts leave a value about eight digits, so a bound may come out this far above the optimum.
constexpr double bound_rounding = 1e-7;
/// A value may lie this far below, as constraints are met only within a tolerance.
constexpr double most_gain = 1e-6;

test::Setup any_solver(Dice& dice) {
    if (dice.one_in(6)) {
        return {{"method", "subgradient"},
                {"step", dice.among<std::string>({"level", "level", "nonmonotone", "diminishing", "exogenous"})},
                {"projection", dice.one_in(3) ? "frank-wolfe" : "exact"}};
    }
    return {{"method", dice.among<std::string>({"bfgs",
                                                "lbfgs",
                                                "r-algorithm",
                                                "bundle",
                                                "bundle",
                                                "volume",
                                                "descent",
                                                "conjugate",
                                                "averaged",
                                                "dual-averaging",
                                                "double-averaging",
                                                "weak-subgradient",
                                                "multistart of=bfgs starts=2",
                                                "terms",
                                                "interior-point",
                                                "primal-dual",
                                                "dual-ascent",
                                                "sqp",
                                                "augmented-lagrangian",
                                                "nlopt"})}};
}

void check_claims(const Trial& trial) {
    const test::Result& result = trial.result;
    INFO(trial.text, result.status, ": ", result.message, "\nerror ", trial.error);
    for (const std::string untrue : {"unbounded", "infeasible", "error", "failed"}) {
        CHECK(result.status != untrue);
    }
    CHECK_FALSE(trial.error < -most_gain);
    CHECK_FALSE(trial.bound_error > bound_rounding);
    CHECK((result.status != "optimal" || trial.error <= most_for_optimal));
    CHECK((result.status != "converged" || trial.error <= most_for_converged));
}

} // namespace

Trial solve_with_any(Dice& dice, test::Setup setup, const std::function<test::Result(const test::Setup&)>& solve) {
    constexpr int most_refusals = 8;
    setup.push_back({"threads", "1"});
    for (int left = dice.one_in(2) ? most_refusals : 0;; --left) {
        Trial trial{.text = "", .is_default = left == 0};
        test::Setup whole = trial.is_default ? test::Setup{} : any_solver(dice);
        whole.push_back({"max-evaluations", trial.is_default ? "20000" : "1500"});
        for (const auto& [key, text] : whole) {
            trial.text.append("--").append(key).append(" ").append(text).append("\n");
        }
        whole.insert(whole.end(), setup.begin(), setup.end());
        trial.result = solve(whole);
        if (trial.is_default || trial.result.status != "error") {
            return trial;
        }
    }
}

void check_trials(int spacing, const std::function<Trial(Dice&)>& make_trial) {
    std::uint64_t first = 1;
    std::uint64_t count = usual_count;
    if (const char* seeds = std::getenv("SUBGRAD_PLANTED")) {
        std::istringstream(seeds) >> first >> count;
    }
    double default_runs = 0;
    std::vector<std::uint64_t> missed;
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        if (seed % spacing != 0) {
            continue;
        }
        CAPTURE(seed);
        Dice dice(seed);
        const Trial trial = make_trial(dice);
        check_claims(trial);
        default_runs += trial.is_default ? 1 : 0;
        if (trial.is_default && !(trial.error <= accurate)) {
            missed.push_back(seed);
        }
        if (count == 1) {
            MESSAGE(trial.text, trial.result.status, ": ", trial.result.message, "\nerror ", trial.error);
        }
    }
    MESSAGE("of ", default_runs, " runs of the default method, these missed 1e-6: ", missed);
    CHECK(static_cast<double>(missed.size()) <= most_missed_share * default_runs);
}

} // namespace differential
