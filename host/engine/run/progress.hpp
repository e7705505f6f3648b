#pragma once

#include "run/options.hpp"

#include <atomic>

namespace engine {

/// An iteration of which nothing is known.
inline constexpr sg_iteration blank_iteration = {sizeof(sg_iteration), nullptr,    sg::undefined, sg::undefined,
                                                 sg::undefined,        SG_RUNNING, nullptr,       SG_EVIDENCE_UNSTATED,
                                                 sg::undefined};

struct Ending {
    sg_outcome outcome = SG_RUNNING;
    std::string message = {};
    double estimated_bound = sg::undefined; ///< the method's best value, less its estimated gap
};

/// A lower bound on the minimised value.
struct Bound {
    double value = -sg::infinity;
    double rounding = 0;
    const char* prover = "";     ///< outlives the run
    std::string assumption = {}; ///< empty where it is proven
    /// A method can only estimate the objective's rounding, while the objective's own proof knows it.
    bool is_rounding_capped = false;
};

/// The state of a run in minimised values: effort, best point, bound, and whether it has ended. It decides every ending
/// that does not come from a component.
class Progress {
public:
    /// Values that differ by less than this share are roundings of one number.
    static constexpr double last_digits = 4 * std::numeric_limits<double>::epsilon();

    explicit Progress(Context& context) : context_(context) {}
    /// The target is the minimised one.
    void set_rules(const Rules& rules);

    [[nodiscard]] bool is_over() const { return is_over_.load(std::memory_order_relaxed); }
    [[nodiscard]] const Ending& ending() const { return ending_; }
    /// The first ending stands, except that a failure replaces an ending that is none.
    void end(Ending ending);
    void end_by(const Failure& failure);
    /// Sets the ending without the lock, for when the thread that holds it will never run again.
    void overrule(Ending ending) { ending_ = std::move(ending); }
    /// Takes the ending back, for work that may improve on it.
    Ending reopen();

    /// These end the run and give false where a limit or an interrupt forbids more.
    bool may_iterate() {
        if (iterations_ >= max_iterations_ || idle_iterations_ > most_idle_iterations) {
            end_iterations();
        }
        return may_go_on();
    }
    bool may_evaluate() {
        if (evaluations_ >= max_evaluations_ ||
            (!has_limit_ && effort_ - effort_at_gain_ > std::max(least_patience, effort_at_gain_))) {
            end_evaluations();
        }
        return may_go_on();
    }
    bool may_go_on() {
        if (context_.is_interrupted() || context_.is_out_of_time()) {
            end_if_told_to();
        }
        return !is_over();
    }

    /// `effort` is 1 for a subgradient, and less for a value alone.
    void count_visit(double effort, bool is_new_evaluation) {
        evaluations_ += is_new_evaluation ? 1 : 0;
        effort_ += effort;
    }
    void count_iteration();
    [[nodiscard]] std::int64_t iterations() const { return iterations_; }
    [[nodiscard]] std::int64_t evaluations() const { return evaluations_; }
    [[nodiscard]] bool evaluated_in_this_iteration() const { return evaluations_ > evaluations_at_iteration_; }
    /// The evaluation of the start belongs to no iteration.
    void begin_iterations() { evaluations_at_iteration_ = evaluations_; }

    /// Takes a feasible point that is better than the best. One that `uses_tolerance` violates a constraint a little.
    void improve(const double* x, std::int64_t n, double value, const char* finder, bool uses_tolerance = false);
    /// Takes the least violated point, while there is no feasible one. The best value stays infinite.
    void approach(const double* x, std::int64_t n, double value, const char* finder);
    void raise_bound(const Bound& bound);
    /// Empty, infinite and NaN until there is one.
    [[nodiscard]] const std::vector<double>& best_point() const { return best_point_; }
    [[nodiscard]] double best_value() const { return best_value_; }
    [[nodiscard]] bool has_feasible_point() const { return best_value_ < sg::infinity; }
    [[nodiscard]] double value_at_best_point() const { return has_feasible_point() ? best_value_ : infeasible_value_; }
    [[nodiscard]] double bound() const {
        return proven_.value > -sg::infinity ? std::min(proven_.value, best_value_) : sg::undefined;
    }
    /// From the method's last word and the assumed bound; NaN where there is neither.
    [[nodiscard]] double estimated_gap() const;
    /// The name of the component that produced the best point, or nullptr.
    [[nodiscard]] const char* finder() const { return finder_; }

    /// A method's average of a dual's minimisers; empty until one has reported it.
    std::vector<double> primal_average;

    /// Counts the calls of a method that goes on after the end.
    void count_refusal() { refusals_.fetch_add(1, std::memory_order_relaxed); }
    [[nodiscard]] bool is_ignored() const { return refusals_ > 1000; }

private:
    static constexpr std::int64_t most_idle_iterations = 100'000;
    static constexpr double least_patience = 20'000; ///< in a run for which the user set no limit

    // Apart, so that the tests of every iteration stay a few instructions.
    [[gnu::cold]] void end_iterations();
    [[gnu::cold]] void end_evaluations();
    [[gnu::cold]] void end_if_told_to();
    void examine_gap(Bound& bound);

    Context& context_;
    std::int64_t max_iterations_ = 0;
    std::int64_t max_evaluations_ = 0;
    bool has_limit_ = false;
    std::optional<double> target_;
    double tolerance_ = 0;

    std::int64_t iterations_ = 0;
    std::int64_t evaluations_ = 0;
    std::int64_t evaluations_at_iteration_ = 0;
    std::int64_t idle_iterations_ = 0;
    double effort_ = 0;
    double effort_at_gain_ = 0;
    double value_at_gain_ = sg::infinity;

    std::vector<double> best_point_;
    double best_value_ = sg::infinity;
    double infeasible_value_ = sg::undefined;
    bool uses_tolerance_ = false;
    double first_value_ = 0;
    const char* finder_ = nullptr;
    Bound proven_;
    Bound assumed_;

    Ending ending_;
    std::atomic<bool> is_over_ = false;
    std::atomic<std::int64_t> refusals_ = 0;
};

} // namespace engine
