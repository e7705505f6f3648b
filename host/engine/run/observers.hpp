#pragma once

#include "run/checked_objective.hpp"
#include "run/checked_set.hpp"
#include "run/progress.hpp"

namespace engine {

/// Passes a run's events to its observers, in the user's sense. An observer's failure ends the run, and never throws.
class Observers {
public:
    Observers(Context& context, Progress& progress) : context_(context), progress_(progress) {}

    void add(std::unique_ptr<Instance> observer) { members_.push_back({std::move(observer)}); }
    [[nodiscard]] bool empty() const { return members_.empty(); }
    [[nodiscard]] const Instance& last() const { return *members_.back().instance; }

    void begin(const CheckedObjective& objective, const CheckedSet& set, const std::string& command);
    /// For the column `violation`, which the first call adds.
    void set_violation(double violation) { context_.columns.at("violation", violation) = violation; }
    void record(const sg_iteration& iteration);
    void improved();
    /// `result` is called anew for each observer, since an earlier one's failure changes it.
    void end(const std::function<const sg_result&()>& result, bool may_sample);

private:
    struct Member {
        std::unique_ptr<Instance> instance;
        bool is_listening = false;
    };

    template <class Function, class Event> void tell(Member& member, Function function, const Event& event);
    void broadcast(decltype(sg_observer::record) sg_observer::*function, const sg_iteration& iteration);
    sg_status sample(const double* x, double* value);

    Context& context_;
    Progress& progress_;
    std::vector<Member> members_;
    const CheckedObjective* objective_ = nullptr;
    const CheckedSet* set_ = nullptr;
    bool may_sample_ = false;
    bool any_wants_improvements_ = false;
    StringList column_names_;
    std::vector<double> columns_;
    sg_run_info info_{};
};

} // namespace engine
