#pragma once

#include "run/problem.hpp"
#include "run/request.hpp"

namespace engine {

/// The components of one run, created from its request in the order in which they depend on each other.
/// Each `add_` needs those before it.
class Assembly {
public:
    /// Checks every name and argument that can be checked before any data is read.
    Assembly(Context& context, const Request& request, Progress& progress);
    Assembly(const Assembly&) = delete;
    Assembly& operator=(const Assembly&) = delete;
    ~Assembly();

    void add_objective_instance();
    /// The objective's description, the set, the constraints, the start and the sg_problem.
    /// With `keeps_bounds`, the plain bounds among the constraints become part of the set.
    void add_problem(bool keeps_bounds);
    void add_method();
    void add_observers();
    /// Needs none of the others.
    const Instance& add_reader();

    /// Notes it where the start had to be moved.
    void move_start_inside();
    const sg_evaluation& evaluate_start();

    Options options;
    std::vector<std::unique_ptr<Instance>> summands; ///< where the objective is their sum
    std::unique_ptr<Instance> objective_instance;
    std::optional<CheckedObjective> objective;
    std::unique_ptr<CheckedSet> set;
    std::optional<CheckedConstraints> constraints;
    std::vector<double> start;
    bool is_start_given = false;
    std::optional<StepAndProjection> step_and_projection;
    std::optional<Observers> observers;
    std::optional<Evaluator> evaluator;
    std::optional<Problem> problem;
    std::unique_ptr<Instance> method;

private:
    void refuse_misplaced_arguments(const Choice& choice);
    void check_arguments(const Choice& choice);
    /// Creates the chosen components of a kind, and then the embedding program's own.
    template <class Group> void add_each(const char* kind, Group& group);
    /// nullptr where none does.
    const Component* observer_that_wants_primal();

    Context& context_;
    const Request& request_;
    Progress& progress_;
    Wish step_wish_;
    Wish projection_wish_;
    std::unique_ptr<Instance> reader_;
};

} // namespace engine
