// When a method that converges stops, and with what status. "When it stops" in the manual states the same rules.
#pragma once

#include "ray_test.hpp"
#include "scales.hpp"

#include <subgrad/cpp/method.hpp>

namespace sg::termination {

/// How long a method may go without progress. All but the last are numbers of iterations.
struct Patience {
    std::int64_t shortest_window;
    std::int64_t doubtful_window; ///< the least while the point is not known to be stationary
    std::int64_t longest_window;
    double budget; ///< beyond it, ever larger gains count as negligible
    /// In a row that gain nothing, after which the run has stalled. Absent for a method that does not restart.
    std::optional<std::int64_t> restarts = {};
};

/// The value that a descent from `start` must beat: that of an earlier descent, or infinity where this is the first.
/// Call it before evaluating the start.
double incumbent_for(Problem problem, In start);

/// The stopping tests of one method from one start. A descent runs until has_stalled(); then the method adds what
/// evidence it has, and decide() ends the run or asks for another descent from the best point.
class Termination {
public:
    Termination(const Component& method, const Patience& patience, double incumbent, const Iterate& start,
                Vector units);

    /// For a method that begins afresh where decide() asked for a new descent: what it has spent stays spent.
    void count_effort_of(const Termination& earlier) {
        iterations_ += earlier.iterations_;
        decisions_ += earlier.decisions_;
    }

    [[nodiscard]] Scales& scales() { return scales_; }
    [[nodiscard]] const Scales& scales() const { return scales_; }

    /// Call it once per iteration, with the iterate in the user's coordinates; see RayTest.
    bool is_unbounded(In x, double value, double subgradient_norm) {
        return ray_test_.shows_unbounded(x, value, subgradient_norm);
    }
    /// Counts an iteration that reached `value`. One in which the method `is_learning` counts as progress, whatever it
    /// gained. As progress slows, this has the objective try a proof.
    bool has_stalled(double value, bool is_learning);

    /// Takes in that no point within reach is better than the best by more than `gap`.
    void add_evidence(double gap);
    /// Infinite where there is no evidence about the present best point.
    [[nodiscard]] double estimated_gap() const;
    [[nodiscard]] sg_evidence evidence() const;
    /// Whether the best value is all but that of the last decision.
    [[nodiscard]] bool has_gained_nothing() const;
    /// Whether the run will have stalled if this restart gains nothing.
    [[nodiscard]] bool is_about_to_give_up() const {
        return is_in_doubt_ && fruitless_restarts_ + 1 >= patience_.restarts.value_or(0);
    }

    /// Sets the outcome with its reason and evidence. SG_RUNNING asks for a new descent from the best point.
    void decide(Iteration& iteration);

    /// A change of the value that does not count as progress.
    [[nodiscard]] double negligible() const;
    /// The largest gaps that are strong and weak evidence.
    [[nodiscard]] double strong_gap() const;
    [[nodiscard]] double weak_gap() const;
    /// False for a run that began above the incumbent, until it has beaten that.
    [[nodiscard]] bool leads() const { return problem_.best_value() < incumbent_; }

private:
    /// Counts the iterations since the value last fell by a given amount.
    struct Progress {
        double value = infinity;
        std::int64_t idle = 0;

        void update(double lowest, double worthwhile);
    };

    [[nodiscard]] std::int64_t window() const;
    void consider_proof();
    void begin_descent();

    Problem problem_;
    Random random_;
    Patience patience_;
    double incumbent_;
    Scales scales_;
    RayTest ray_test_;

    std::int64_t iterations_ = 0;
    double lowest_ = infinity; ///< of this descent's values
    Progress descent_;
    std::int64_t restart_deadline_ = std::numeric_limits<std::int64_t>::max();

    Progress towards_proof_;
    double proof_share_;
    std::int64_t next_proof_ = 0;

    double gap_ = infinity;
    double value_at_evidence_ = infinity;
    bool is_in_doubt_; ///< whether the evidence was last found wanting
    double value_at_decision_ = infinity;
    std::int64_t decisions_ = 0;
    std::int64_t fruitless_restarts_ = 0;
};

} // namespace sg::termination
