#pragma once

#include "run/evaluator.hpp"
#include "run/step_and_projection.hpp"

namespace engine {

/// The sg_problem that methods see. Each failure behind it ends the run, whether or not the method passes it on.
class Problem {
public:
    struct Parts {
        Context& context;
        const CheckedObjective& objective;
        const CheckedSet& set;
        StepAndProjection& step_and_projection;
        Evaluator& evaluator;
        Progress& progress;
        Observers& observers;
    };

    Problem(const Parts& parts, double tolerance, bool wants_primal);
    Problem(const Problem&) = delete;
    Problem& operator=(const Problem&) = delete;
    ~Problem() = default;

    [[nodiscard]] const sg_problem& abi() const { return abi_; }
    /// Empty until a method has reported one.
    [[nodiscard]] const std::vector<double>& primal_average() const { return primal_average_; }

    /// Counts an iteration, shows it to the observers, and ends the run where it says so.
    void complete(const sg_iteration& iteration);

private:
    static Problem& owner(const sg_problem* problem) { return *static_cast<Problem*>(problem->context); }
    template <class Work> static sg_status serve(const sg_problem* problem, std::int64_t n, Work&& work) noexcept;
    void require(sg_traits trait, const char* what) const;
    void require_primal(std::int64_t length) const;
    [[nodiscard]] sg_status stop_if_over() const { return parts_.progress.is_over() ? SG_STOP : SG_OK; }

    void add_objective_functions();
    void add_set_functions();
    void add_step_functions();
    void add_reporting_functions();

    Parts parts_;
    std::vector<double> primal_average_;
    sg_problem abi_ = sg::sized<sg_problem>();
};

} // namespace engine
