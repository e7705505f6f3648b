// Methods, step rules and observers, which are tried in whole runs on the practice problem.
#include "checks.hpp"
#include "region.hpp"

namespace cli::check {
namespace {

/// Both limits, since an iteration may hold any number of evaluations or none.
Scene limited(Scene scene, int iterations, int evaluations = 2000) {
    scene.options = {{"max-iterations", sg::concat(iterations)}, {"max-evaluations", sg::concat(evaluations)}};
    return scene;
}

Vector best_point(const sg_result& result) {
    return sg::ConstMap(result.x, result.n);
}

/// Warns unless some run that could have improved on its start did.
class ProgressWatch {
public:
    void add(Trial& trial, const sg_result& result) {
        const Practice& practice = trial.practice();
        start_ = practice.visits.front();
        has_improved_ = has_improved_ || result.outcome == SG_OPTIMAL ||
                        practice.value(best_point(result)) < practice.value(start_);
    }
    void expect_some() const {
        if (!has_improved_) {
            warn("No run on the practice problem improved on its start.", {{"start", start_}});
        }
    }

private:
    Vector start_;
    bool has_improved_ = false;
};

} // namespace

void check_steps(const Subject& subject) {
    ProgressWatch progress;
    for (const Scene& scene : scenes_for(subject)) {
        for (const char* start : {"0", "1e6"}) {
            Scene run = limited(scene, 2000, 5000);
            run.options.emplace_back("start", start);
            Trial trial(subject, run);
            progress.add(trial, trial.solve_or_fail());
        }
    }
    progress.expect_some();
}

void check_stop(const Subject& subject) {
    for (const Scene& scene : scenes_for(subject)) {
        for (const int evaluations : {2, 3, 5, 13}) {
            Trial(subject, limited(scene, 2000, evaluations)).solve_or_fail();

            Trial interrupted(subject, limited(scene, 2000));
            interrupted.practice().on_visit = [&] {
                if (std::ssize(interrupted.practice().visits) == evaluations) {
                    interrupted.interrupt();
                }
            };
            interrupted.solve_or_fail();
        }
    }
}

void check_feasibility(const Subject& subject) {
    for (const Scene& scene : scenes_for(subject)) {
        Trial trial(subject, limited(scene, 300));
        trial.solve_or_fail();
        const Region region(trial);
        for (const Vector& x : trial.practice().visits) {
            if (!x.allFinite() || !region.contains(x)) {
                fail(fmt::format("In a run{} it evaluated at x, which is outside the set.", trial.where()), {{"x", x}});
            }
        }
    }
}

void check_claims(const Subject& subject) {
    ProgressWatch progress;
    for (const Scene& scene : scenes_for(subject)) {
        Trial trial(subject, limited(scene, 1000));
        const sg_result& result = trial.solve_or_fail();
        const Practice& practice = trial.practice();
        const Vector y = Region(trial).nearby(practice.minimiser());
        const double reachable = practice.value(y);
        if (practice.sign() * result.bound > reachable * (1 + 1e-9)) {
            fail(fmt::format("In a run{} it gave the bound {}, but f(y) = {} is better.", trial.where(), result.bound,
                             practice.sign() * reachable),
                 {{"y", y}});
        }
        if (result.outcome == SG_UNBOUNDED) {
            fail(fmt::format("In a run{} it found a bounded problem unbounded.", trial.where()),
                 {{"x", best_point(result)}});
        }
        if (result.outcome == SG_CONVERGED && practice.sign() * result.value > 1.05 * reachable) {
            warn(fmt::format("In a run{} on a convex problem it converged at f(x) = {:g}, but f(y) = {:g}.",
                             trial.where(), result.value, practice.sign() * reachable),
                 {{"x", best_point(result)}, {"y", y}});
        }
        progress.add(trial, result);
    }
    progress.expect_some();
}

void check_observing(const Subject& subject) {
    const std::vector<Scene> scenes = scenes_for(subject);
    // That run fails whatever the observer does, so only a crash or a hang counts.
    Scene pointless = scenes.front();
    pointless.practice.is_defined = false;
    Trial(subject, pointless).solve();
    for (const Scene& scene : scenes) {
        for (const int iterations : {0, 50}) {
            Trial(subject, limited(scene, iterations)).solve_or_fail();
        }
    }
}

Outputs exercise_in_run(const Subject& subject, const Exercise& exercise) {
    Scene scene = limited(scenes_for(subject).back(), exercise.seed == 0 ? 30 : 7, 100);
    scene.options.emplace_back("start", sg::concat(0.25 * static_cast<double>(exercise.seed)));
    scene.practice.on_visit = exercise.pause;
    Trial trial(subject, scene);
    const sg_result& result = trial.solve_or_fail();
    Outputs outputs{static_cast<double>(result.outcome), result.bound};
    for (const Vector& x : trial.practice().visits) {
        outputs.insert(outputs.end(), x.begin(), x.end());
    }
    outputs.insert(outputs.end(), result.counter_values, result.counter_values + result.counter_count);
    return outputs;
}

} // namespace cli::check
