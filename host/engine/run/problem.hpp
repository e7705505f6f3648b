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
    [[nodiscard]] const Parts& parts() const { return parts_; }

    /// Checks that a component fits, provides what it uses, and gives the table that it may call.
    const sg_problem& admit(const Component& component);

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
    void add_constraint_functions();
    void add_step_functions();
    void add_reporting_functions();
    sg_status report_bound(double bound, double rounding, std::string assumption);

    Parts parts_;
    const char* method_name_ = nullptr; ///< of the first that was admitted
    sg_problem abi_ = sg::sized<sg_problem>();
    sg_problem abi_1_0_{}; ///< for a component that does not require more
};

/// The method's reason, or a plain one. Fails for an outcome that is not a method's to give.
const char* reason_for(const sg_iteration& iteration, const std::string& method);

} // namespace engine
