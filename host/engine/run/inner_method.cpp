#include "run/inner_method.hpp"

namespace engine {

InnerMethod::OwnProblem::OwnProblem(Context& context, const std::string& creator, const sg_subproblem& subproblem)
    : callback(SG_KIND_OBJECTIVE, subproblem.objective, subproblem.self, creator, subproblem.ability),
      instance(context, callback.component, callback.self), objective(context, instance),
      progress(std::in_place, context), observers(context, *progress) {}

InnerMethod::InnerMethod(Problem& outer, const std::string& creator, const std::string& directory,
                         const sg_choice* method, const sg_subproblem& subproblem)
    : outer_(outer.parts()), scope_{&outer_.objective.variables()}, set_(&outer_.set) {
    Context& context = outer_.context;
    const auto copy = [&](const char* kind, const sg_choice* given) {
        return given != nullptr ? std::optional(copy_choice(kind, given, directory)) : std::nullopt;
    };
    step_wish_.choice = copy(SG_KIND_STEP, subproblem.step);
    projection_wish_.choice = copy(SG_KIND_PROJECTION, subproblem.projection);
    if (subproblem.objective != nullptr) {
        add_own_problem(creator, copy(SG_KIND_SET, subproblem.set), subproblem);
    } else if (subproblem.set != nullptr) {
        fail("{} gave a subproblem a set without an objective of its own", creator);
    }
    // The user's projection was chosen for the user's set.
    const bool inherits_projection = !projection_wish_.choice && set_ == &outer_.set;
    step_and_projection_.emplace(context, *set_, step_wish_.choice ? step_wish_ : outer_.step_and_projection.step_wish,
                                 inherits_projection ? outer_.step_and_projection.projection_wish : projection_wish_);
    const double tolerance = subproblem.tolerance > 0 ? subproblem.tolerance : outer.abi().tolerance;
    scope_.problem = &problem_.emplace(own_ ? Problem::Parts{context, own_->objective, *set_, *step_and_projection_,
                                                             *own_->evaluator, *own_->progress, own_->observers}
                                            : Problem::Parts{context, outer_.objective, *set_, *step_and_projection_,
                                                             outer_.evaluator, outer_.progress, outer_.observers},
                                       tolerance, !own_ && outer.abi().primal_length > 0);
    context.within(scope_, [&] { method_.emplace(context, copy_choice(SG_KIND_METHOD, method, directory)); });

    table_ = functions();
    table_.start = [](void* self, std::int64_t n, const double* x) {
        return serve(self, [&](InnerMethod& inner) { inner.start(n, x); });
    };
    table_.iterate = [](void* self, sg_iteration* iteration) {
        return serve(self, [&](InnerMethod& inner) { narrow(inner.iterate(), *iteration); });
    };
    table_.finish = [](void* self) {
        return serve(self, [](InnerMethod& inner) {
            if (std::exchange(inner.state_, State::ended) == State::started && inner.functions().finish != nullptr) {
                inner.call(inner.functions().finish);
            }
        });
    };
    description_ = method_->component().abi();
    description_.functions = &table_;
    description_.ability = nullptr;
    abi_ = {sizeof(sg_instance), &description_, this};
}

void InnerMethod::add_own_problem(const std::string& creator, const std::optional<Choice>& set,
                                  const sg_subproblem& subproblem) {
    Context& context = outer_.context;
    OwnProblem& own = own_.emplace(context, creator, subproblem);
    scope_.variables = &own.objective.variables();
    const sg_choice* domain = own.objective.info().domain;
    const bool inherits_set = !set && own.objective.n() == outer_.objective.n();
    if (inherits_set && domain != nullptr && !outer_.set.has(SG_TRAIT_FREE)) {
        fail("{} gave a subproblem a domain, which would replace the set; state the subproblem's set as well", creator);
    }
    if (!inherits_set || domain != nullptr) {
        context.within(scope_, [&] { own.set = create_set(context, set ? &*set : nullptr, domain); });
        set_ = own.set.get();
    }
    own.evaluator.emplace(own.objective, *set_, own.no_constraints.emplace(context, *set_), *own.progress,
                          own.observers);
}

/// A failure ends the creator's run too, whether or not the creator passes it on.
template <class Work> sg_status InnerMethod::serve(void* self, Work&& work) noexcept {
    InnerMethod& inner = *static_cast<InnerMethod*>(self);
    const sg_status status = inner.outer_.context.guard([&] { work(inner); });
    if (status != SG_OK) {
        inner.outer_.progress.end_by({status, inner.outer_.context.last_failure});
    }
    return status;
}

/// The end of a subproblem stops its method, and only that. This then gives false.
template <class... Args> bool InnerMethod::call(sg_status (*function)(void*, Args...), Args... args) {
    const sg_status status = method_->invoke(function, args...);
    const sg_outcome outcome = own_ ? own_->progress->ending().outcome : SG_RUNNING;
    if (outcome == SG_RUN_FAILED || outcome == SG_INPUT_ERROR) {
        throw Failure(outcome == SG_RUN_FAILED ? SG_FAILED : SG_INVALID, own_->progress->ending().message);
    }
    if (status != SG_STOP || outcome == SG_RUNNING || outcome == SG_INTERRUPTED || outcome == SG_TIME_LIMIT) {
        method_->expect_ok(status);
    }
    return status == SG_OK;
}

void InnerMethod::start(std::int64_t n, const double* x) {
    if (n != problem().n) {
        fail("{} passed a start of {} entries for {} variables", outer_.context.activity.current(), n, problem().n);
    }
    if (std::exchange(state_, State::ended) != State::fresh) {
        outer_.context.within(scope_, [&] { step_and_projection_->renew(); });
    }
    std::vector<double> inside;
    if (own_) {
        // These take the place of the old ones, to which the problem refers.
        own_->progress.emplace(outer_.context).set_rules({.tolerance = problem().tolerance});
        own_->evaluator.emplace(own_->objective, *set_, *own_->no_constraints, *own_->progress, own_->observers);
        inside.assign(x, x + n);
        inside = set_->contains(x) ? inside : set_->feasible_point_for(inside);
        own_->evaluator->evaluate_start(inside, nullptr, "a subproblem needs a start where it has a finite value");
    }
    if ((!own_ || !own_->progress->is_over()) && call(functions().start, n, own_ ? inside.data() : x)) {
        state_ = State::started;
    }
}

sg_iteration InnerMethod::iterate() {
    if (own_ ? own_->progress->best_point().empty() : state_ != State::started) {
        fail("{} iterated {} before starting it", outer_.context.activity.current(), method_->label());
    }
    sg_iteration iteration = blank_iteration;
    if (!own_ || own_->progress->may_iterate()) {
        call(functions().iterate, &iteration);
    }
    if (!own_ || !own_->progress->is_over()) {
        iteration.reason = iteration.outcome != SG_RUNNING ? reason_for(iteration, method_->label()) : iteration.reason;
        if (own_) {
            own_->progress->count_iteration();
        }
        return iteration;
    }
    const Progress& progress = *own_->progress;
    const sg_outcome outcome = progress.ending().outcome;
    if (outcome == SG_INTERRUPTED || outcome == SG_TIME_LIMIT) {
        throw Failure(SG_STOP, progress.ending().message);
    }
    const bool is_solved = outcome == SG_OPTIMAL || outcome == SG_CONVERGED;
    iteration = blank_iteration;
    iteration.x = progress.best_point().data();
    iteration.value = progress.best_value();
    iteration.outcome = is_solved ? SG_CONVERGED : outcome == SG_UNBOUNDED ? SG_UNBOUNDED : SG_STALLED;
    iteration.reason = progress.ending().message.c_str();
    iteration.evidence = is_solved ? SG_EVIDENCE_STRONG : SG_EVIDENCE_NONE;
    iteration.estimated_gap = std::fmin(progress.estimated_gap(), progress.best_value() - progress.bound());
    return iteration;
}

} // namespace engine
