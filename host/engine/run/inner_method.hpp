#pragma once

#include "run/problem.hpp"
#include "run/request.hpp"

namespace engine {

/// A method that another one runs; see sg_host.create_inner_method. The creator calls it through the engine, which can
/// therefore renew its step rule, check its outcome and name it in a failure.
class InnerMethod {
public:
    /// `creator` is that method's label, and `directory` is where its relative paths start.
    InnerMethod(Problem& outer, const std::string& creator, const std::string& directory, const sg_choice* method,
                const sg_subproblem& subproblem);
    InnerMethod(const InnerMethod&) = delete;
    InnerMethod& operator=(const InnerMethod&) = delete;
    ~InnerMethod() = default;

    [[nodiscard]] const sg_instance& abi() const { return abi_; }
    [[nodiscard]] const sg_problem& problem() const { return problem_->abi(); }

private:
    /// The parts of a problem that is not the creator's. No observer watches it.
    struct OwnProblem {
        OwnProblem(Context& context, const std::string& creator, const sg_subproblem& subproblem);

        Callback callback;
        Instance instance;
        CheckedObjective objective;
        std::unique_ptr<CheckedSet> set;
        std::optional<CheckedConstraints> no_constraints;
        std::optional<Progress> progress;
        Observers observers;
        std::optional<Evaluator> evaluator;
    };

    void add_own_problem(const std::string& creator, const std::optional<Choice>& set, const sg_subproblem& subproblem);
    template <class Work> static sg_status serve(void* self, Work&& work) noexcept;
    template <class... Args> bool call(sg_status (*function)(void*, Args...), Args... args);
    void start(std::int64_t n, const double* x);
    sg_iteration iterate();
    [[nodiscard]] const sg_method& functions() const { return method_->component().table<sg_method>(); }

    const Problem::Parts& outer_;
    Scope scope_;
    Wish step_wish_;
    Wish projection_wish_;
    std::optional<OwnProblem> own_;
    const CheckedSet* set_;
    std::optional<Problem> problem_;
    std::optional<StepAndProjection> step_and_projection_;
    std::optional<Instance> method_;
    enum class State { fresh, started, ended } state_ = State::fresh;
    sg_method table_{};
    sg_component description_{};
    sg_instance abi_{};
};

} // namespace engine
