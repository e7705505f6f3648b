#include "run/problem.hpp"

#include "run/fit.hpp"

namespace engine {
namespace {

const char* default_reason(sg_outcome outcome) {
    switch (outcome) {
    case SG_CONVERGED:
        return "The method's stationarity test holds.";
    case SG_STALLED:
        return "The method makes no more progress.";
    case SG_UNBOUNDED:
        return "The objective improves without limit.";
    case SG_INFEASIBLE:
        return "The method found no way to meet the constraints. That is no proof that there is none.";
    default:
        return nullptr;
    }
}

void write_ability(const Instance* asked, const char* id, const void** table, void** holder) {
    *table = asked != nullptr && id != nullptr ? asked->find_ability(id) : nullptr;
    *holder = *table != nullptr ? asked->abi().self : nullptr;
}

} // namespace

const char* reason_for(const sg_iteration& iteration, const std::string& method) {
    const char* reason = default_reason(iteration.outcome);
    if (reason == nullptr) {
        fail("{} gave the outcome {}; it may only converge, stall or find the problem unbounded or infeasible", method,
             iteration.outcome);
    }
    return iteration.reason != nullptr ? iteration.reason : reason;
}

Problem::Problem(const Parts& parts, double tolerance, bool wants_primal) : parts_(parts) {
    abi_.context = this;
    abi_.n = parts.objective.n();
    abi_.traits = parts.objective.traits() | parts.set.info().traits;
    abi_.tolerance = tolerance;
    abi_.lipschitz = parts.objective.info().lipschitz;
    abi_.strong_convexity = parts.objective.info().strong_convexity;
    abi_.set = &parts.set.info();
    abi_.projection = &parts.step_and_projection.projection_info();
    abi_.primal_length = wants_primal ? parts.objective.primal_length() : 0;
    add_objective_functions();
    add_set_functions();
    add_constraint_functions();
    add_step_functions();
    add_reporting_functions();

    abi_1_0_ = abi_;
    constexpr auto withheld = [](const sg_problem* problem, auto... /*arguments*/) {
        return serve(problem, problem->n, [](Problem& self) {
            fail("{} called a function of ABI 1.1; it should state a required_minor of 1",
                 self.parts_.context.activity.current());
        });
    };
    abi_1_0_.ability = withheld;
    abi_1_0_.report_assumed_bound = withheld;
    abi_1_0_.evaluate_constraints = withheld;
    abi_1_0_.report_multipliers = withheld;
    abi_1_0_.constraint_ability = withheld;
}

const sg_problem& Problem::admit(const Component& component) {
    require_fit(parts_.context, component, abi_.traits);
    if (component.kind() == SG_KIND_METHOD) {
        method_name_ = method_name_ != nullptr ? method_name_ : component.name().c_str();
        parts_.step_and_projection.provide_for(component.table<sg_method>());
    }
    return component.abi().required_minor >= 1 ? abi_ : abi_1_0_;
}

/// `n` is the length of the vectors that the caller passed.
template <class Work> sg_status Problem::serve(const sg_problem* problem, std::int64_t n, Work&& work) noexcept {
    Problem& self = owner(problem);
    try {
        if (n != self.abi_.n) [[unlikely]] {
            fail("{} passed a vector of {} entries for {} variables", self.parts_.context.activity.current(), n,
                 self.abi_.n);
        }
        if constexpr (std::is_void_v<decltype(work(self))>) {
            work(self);
            return SG_OK;
        } else {
            return work(self);
        }
    } catch (...) {
        const Failure failure = current_failure();
        self.parts_.progress.end_by(failure);
        self.parts_.context.last_failure = failure.what();
        return failure.status();
    }
}

void Problem::require(sg_traits trait, const char* what) const {
    if ((abi_.traits & trait) == 0) [[unlikely]] {
        fail("{} asked for {}, which this problem does not offer; it should declare that in its `needs`",
             parts_.context.activity.current(), what);
    }
}

void Problem::require_primal(std::int64_t length) const {
    if (length == 0 || length != abi_.primal_length) {
        fail("{} used a primal vector of {} entries where primal_length is {}", parts_.context.activity.current(),
             length, abi_.primal_length);
    }
}

void Problem::add_objective_functions() {
    abi_.evaluate = [](const sg_problem* problem, std::int64_t n, const double* x, double epsilon, double* subgradient,
                       sg_evaluation* evaluation) {
        return serve(problem, n, [&](Problem& self) {
            if (subgradient != nullptr) {
                self.require(SG_TRAIT_SUBGRADIENTS, "a subgradient");
            }
            return self.parts_.evaluator.evaluate(x, epsilon, subgradient, *evaluation, self.method_name_);
        });
    };
    abi_.best = [](const sg_problem* problem, double* value) {
        const Progress& progress = owner(problem).parts_.progress;
        *value = progress.best_value();
        return progress.best_point().data();
    };
    abi_.evaluations = [](const sg_problem* problem) { return owner(problem).parts_.progress.evaluations(); };
    abi_.precondition = [](const sg_problem* problem, std::int32_t transpose, std::int64_t n, const double* input,
                           double* output) {
        return serve(problem, n, [&](Problem& self) {
            self.require(SG_TRAIT_PRECONDITIONER, "a preconditioner");
            self.parts_.objective.precondition(transpose != 0, input, output);
        });
    };
    abi_.prove = [](const sg_problem* problem) {
        return serve(problem, problem->n, [](Problem& self) {
            if (self.parts_.progress.may_go_on()) {
                self.parts_.evaluator.prove(self.parts_.context.is_aided);
            }
            return self.stop_if_over();
        });
    };
    abi_.ability = [](const sg_problem* problem, const char* kind, const char* id, const void** table, void** holder) {
        return serve(problem, problem->n, [&](Problem& self) {
            const Instance* asked = text_or_empty(kind) == SG_KIND_OBJECTIVE ? &self.parts_.objective.instance()
                                    : text_or_empty(kind) == SG_KIND_SET     ? &self.parts_.set.instance()
                                                                             : nullptr;
            write_ability(asked, id, table, holder);
        });
    };
    abi_.latest_primal = [](const sg_problem* problem, sg_sparse_vector* primal) {
        return serve(problem, problem->n, [&](Problem& self) {
            self.require_primal(self.abi_.primal_length);
            self.parts_.objective.latest_primal(*primal);
        });
    };
}

void Problem::add_set_functions() {
    abi_.violation = [](const sg_problem* problem, std::int64_t n, const double* x, double* amount) {
        return serve(problem, n, [&](Problem& self) { *amount = self.parts_.set.violation(x); });
    };
    abi_.project_exactly = [](const sg_problem* problem, std::int64_t n, const double* v, double* nearest) {
        return serve(problem, n, [&](Problem& self) {
            self.require(SG_TRAIT_PROJECTION, "an exact projection");
            self.parts_.set.project(v, nearest);
        });
    };
    abi_.lmo = [](const sg_problem* problem, std::int64_t n, const double* direction, double* minimiser) {
        return serve(problem, n, [&](Problem& self) {
            self.require(SG_TRAIT_LMO, "a linear minimisation");
            // A projection may call it thousands of times between evaluations. A method that is finishing may too.
            if (!self.parts_.progress.is_over() && !self.parts_.progress.may_go_on()) {
                return SG_STOP;
            }
            self.parts_.set.lmo(direction, minimiser);
            return SG_OK;
        });
    };
}

void Problem::add_constraint_functions() {
    abi_.constraints = &parts_.evaluator.constraints().list();
    abi_.traits |= abi_.constraints->count > 0 ? SG_TRAIT_CONSTRAINTS : 0;
    abi_.evaluate_constraints = [](const sg_problem* problem, std::int64_t n, const double* x, double* values,
                                   double* subgradients, double* violation) {
        return serve(problem, n, [&](Problem& self) -> sg_status {
            CheckedConstraints& constraints = self.parts_.evaluator.constraints();
            if (!self.parts_.progress.may_go_on()) {
                self.parts_.progress.count_refusal();
                return SG_STOP;
            }
            if (!constraints.visit(x, subgradients != nullptr)) {
                return SG_UNDEFINED;
            }
            std::copy_n(constraints.latest().values.data(), values != nullptr ? constraints.list().count : 0, values);
            std::copy_n(constraints.subgradients().data(), subgradients != nullptr ? constraints.list().entry_count : 0,
                        subgradients);
            std::copy_n(&constraints.latest().violation, violation != nullptr ? 1 : 0, violation);
            return SG_OK;
        });
    };
    abi_.report_multipliers = [](const sg_problem* problem, std::int64_t count, const double* multipliers) {
        return serve(problem, problem->n,
                     [&](Problem& self) { self.parts_.evaluator.constraints().set_multipliers(count, multipliers); });
    };
    abi_.constraint_ability = [](const sg_problem* problem, std::int64_t component, const char* id, const void** table,
                                 void** holder) {
        return serve(problem, problem->n, [&](Problem& self) {
            const bool exists = component >= 0 && component < self.abi_.constraints->component_count;
            write_ability(exists ? &self.parts_.evaluator.constraints().instance(component) : nullptr, id, table,
                          holder);
        });
    };
}

void Problem::add_step_functions() {
    abi_.project = [](const sg_problem* problem, std::int64_t n, const double* u, const double* v, double* w) {
        return serve(problem, n, [&](Problem& self) { self.parts_.step_and_projection.project(n, u, v, w); });
    };
    abi_.plan_step = [](const sg_problem* problem, const sg_step_state* state, sg_step_plan* plan) {
        return serve(problem, state->n, [&](Problem& self) { self.parts_.step_and_projection.plan(*state, *plan); });
    };
    abi_.choose_step = [](const sg_problem* problem, const sg_step_state* state, sg_step_choice* choice) {
        return serve(problem, state->n,
                     [&](Problem& self) { self.parts_.step_and_projection.choose(*state, *choice); });
    };
}

sg_status Problem::report_bound(double bound, double rounding, std::string assumption) {
    const bool was_over = parts_.progress.is_over();
    parts_.evaluator.raise_bound({bound, rounding, parts_.context.activity.current(), std::move(assumption)});
    return was_over ? SG_OK : stop_if_over();
}

void Problem::add_reporting_functions() {
    abi_.report_bound = [](const sg_problem* problem, double bound, double rounding) {
        return serve(problem, problem->n, [&](Problem& self) { return self.report_bound(bound, rounding, ""); });
    };
    abi_.report_assumed_bound = [](const sg_problem* problem, double bound, double rounding, const char* assumption) {
        return serve(problem, problem->n, [&](Problem& self) {
            return self.report_bound(bound, rounding,
                                     text_or_empty(assumption).empty() ? "the method's assumption holds" : assumption);
        });
    };
    abi_.report_primal = [](const sg_problem* problem, std::int64_t length, const double* average) {
        return serve(problem, problem->n, [&](Problem& self) {
            self.require_primal(length);
            self.parts_.progress.primal_average.assign(average, average + length);
        });
    };
    abi_.report_iteration = [](const sg_problem* problem, const sg_iteration* iteration) {
        return serve(problem, problem->n, [&](Problem& self) {
            if (!self.parts_.progress.is_over()) {
                self.complete(widen<sg_iteration>(iteration));
            }
            return self.parts_.progress.may_iterate() ? SG_OK : SG_STOP;
        });
    };
}

void Problem::complete(const sg_iteration& iteration) {
    Progress& progress = parts_.progress;
    const bool goes_on = iteration.outcome == SG_RUNNING && !progress.is_over();
    if (goes_on || progress.evaluated_in_this_iteration()) {
        progress.count_iteration();
        parts_.evaluator.record(iteration);
    }
    if (iteration.outcome == SG_RUNNING) {
        return;
    }
    const char* reason = reason_for(iteration, "the method");
    if (iteration.outcome != SG_STALLED && (iteration.outcome == SG_INFEASIBLE) == progress.has_feasible_point()) {
        progress.end({SG_STALLED, progress.has_feasible_point()
                                      ? "The method did not find its way back to a feasible point."
                                      : "The method ended outside the constraints."});
    } else {
        const double gap = iteration.evidence != SG_EVIDENCE_UNSTATED ? iteration.estimated_gap : sg::undefined;
        progress.end({iteration.outcome, reason, progress.best_value() - gap});
    }
}

} // namespace engine
