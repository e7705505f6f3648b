/* Methods, and the problem as the host shows it to them: always a minimisation, with every output checked. */
#ifndef SUBGRAD_METHOD_H
#define SUBGRAD_METHOD_H

#include <subgrad/constraint.h>
#include <subgrad/objective.h>
#include <subgrad/projection.h>
#include <subgrad/set.h>
#include <subgrad/step.h>

SG_BEGIN_C

#define SG_KIND_METHOD "method"

typedef struct sg_evaluation {
    uint32_t size;
    double value;
    double subgradient_norm; /* NaN where none was asked for */
    double epsilon;          /* achieved */
} sg_evaluation;

/* Since 1.1. How well a method's outcome is supported. A method that runs another decides by this, not by `reason`. */
typedef int64_t sg_evidence;
enum {
    SG_EVIDENCE_UNSTATED = 0,
    SG_EVIDENCE_NONE = 1,  /* the method merely stopped */
    SG_EVIDENCE_WEAK = 2,  /* the point seems stationary, but another method may well improve on it */
    SG_EVIDENCE_STRONG = 3 /* the method's full test holds */
};

/* Arrives with NULL, NaN and SG_RUNNING. What the pointers lead to is the method's, until its next call. */
typedef struct sg_iteration {
    uint32_t size;
    const double* x; /* the new iterate, for observers. Where NULL they get the best point */
    double value;    /* at x */
    double step;
    double subgradient_norm;
    sg_outcome outcome; /* SG_CONVERGED, SG_STALLED, SG_UNBOUNDED or SG_INFEASIBLE ends the run */
    const char* reason; /* a sentence on that outcome; may be NULL */
    /* Since 1.1. They go with an outcome, and the second counts only where the first is stated. */
    sg_evidence evidence;
    double estimated_gap; /* how far the best value may be above the least; NaN where the method cannot say */
} sg_iteration;

/* Owned by the host, and valid as long as the instance. Call it on the thread of the host's call.
 * After any status but SG_OK and SG_UNDEFINED the run is over: return that status. */
typedef struct sg_problem {
    uint32_t size;
    void* context; /* the host's own */
    int64_t n;
    sg_traits traits;
    double tolerance;        /* relative */
    double lipschitz;        /* 0 where unknown */
    double strong_convexity; /* 0 where unknown */
    const sg_set_info* set;
    const sg_projection_info* projection; /* filled in before the step rule and the method are created */
    int64_t primal_length;                /* 0 unless the user wants an averaged primal solution */

    /* Evaluates at x, which the caller keeps feasible: the host checks that only before it takes x as the best point.
     * `subgradient` may be NULL, and must be without SG_TRAIT_SUBGRADIENTS; `epsilon` is how inexact it may be.
     * A subgradient at the point whose value was asked for last counts as no further evaluation, and neither does a
     * first call that is at the start. Unless the status is SG_OK, the outputs hold nothing. */
    sg_status(SG_CALL* evaluate)(const struct sg_problem* problem, int64_t n, const double* x, double epsilon,
                                 double* subgradient, sg_evaluation* evaluation);
    /* The best feasible point so far and its value. The point is the host's, and changes with later evaluations.
     * Until a point has met the constraint functions, this is the least violated one, and the value is infinite. */
    const double*(SG_CALL* best)(const struct sg_problem* problem, double* value);
    int64_t(SG_CALL* evaluations)(const struct sg_problem* problem);

    /* The set's functions. The last two need SG_TRAIT_PROJECTION and SG_TRAIT_LMO. */
    sg_status(SG_CALL* violation)(const struct sg_problem* problem, int64_t n, const double* x, double* amount);
    sg_status(SG_CALL* project_exactly)(const struct sg_problem* problem, int64_t n, const double* v, double* nearest);
    sg_status(SG_CALL* lmo)(const struct sg_problem* problem, int64_t n, const double* direction, double* minimiser);

    /* The run's projection, for a method with SG_METHOD_USES_PROJECTION. */
    sg_status(SG_CALL* project)(const struct sg_problem* problem, int64_t n, const double* u, const double* v,
                                double* w);
    /* The run's step rule, for a method with a `default_step`. The host prepares `plan` and `choice`, given their size.
     */
    sg_status(SG_CALL* plan_step)(const struct sg_problem* problem, const sg_step_state* state, sg_step_plan* plan);
    sg_status(SG_CALL* choose_step)(const struct sg_problem* problem, const sg_step_state* state,
                                    sg_step_choice* choice);

    /* Applies the objective's preconditioner, or its transpose. Needs SG_TRAIT_PRECONDITIONER. */
    sg_status(SG_CALL* precondition)(const struct sg_problem* problem, int32_t transpose, int64_t n,
                                     const double* input, double* output);

    /* Reports a proven lower bound; see sg_proof for `rounding`. Gives SG_STOP where it closes the gap. */
    sg_status(SG_CALL* report_bound)(const struct sg_problem* problem, double bound, double rounding);
    /* Has the objective try a proof at the best point, if that has improved since the last one. It may cost many
     * evaluations' time and improve that point. Gives SG_STOP where it closes the gap. The host does this itself when a
     * method has converged or stalled. */
    sg_status(SG_CALL* prove)(const struct sg_problem* problem);

    /* Where `primal_length` is not 0: the minimiser behind the latest subgradient, valid until the next evaluation,
     * and the method's average of such minimisers, which the host copies. */
    sg_status(SG_CALL* latest_primal)(const struct sg_problem* problem, sg_sparse_vector* primal);
    sg_status(SG_CALL* report_primal)(const struct sg_problem* problem, int64_t length, const double* average);

    /* For a wrapped solver that does all its iterations in one call: counts one and shows it to observers. */
    sg_status(SG_CALL* report_iteration)(const struct sg_problem* problem, const sg_iteration* iteration);

    /* Since 1.1, for a component with a `required_minor` of at least 1. */

    /* Asks the problem's objective or set, by its `kind`, for any ability. Writes the table, or NULL, and the `self` to
     * call it with. Such calls go straight to that component: they are in the user's sense, and are neither counted
     * nor checked. Return a failed call's status, and the host names the right component. */
    sg_status(SG_CALL* ability)(const struct sg_problem* problem, const char* kind, const char* id, const void** table,
                                void** self);
    /* Reports a lower bound that holds only if `assumption` does, which completes "if ...". It goes into the estimated
     * gap. Where it closes that gap, the run ends as converged, and this gives SG_STOP. */
    sg_status(SG_CALL* report_assumed_bound)(const struct sg_problem* problem, double bound, double rounding,
                                             const char* assumption);

    /* The constraint functions: none without SG_TRAIT_CONSTRAINTS. Their plain bounds are part of `set` as well. */
    const sg_constraint_list* constraints;
    /* Evaluates them at a point of the set; see sg_constraint. Each output may be NULL. This is not counted, and only
     * `evaluate` makes a point the best. The two share their work at one point, in either order. */
    sg_status(SG_CALL* evaluate_constraints)(const struct sg_problem* problem, int64_t n, const double* x,
                                             double* values, double* subgradients, double* violation);
    /* Reports the latest estimate of the multipliers y, with which 0 is a subgradient of f + y'c within the set. They
     * go into the result, and let the host prefer a feasible point to one that gains by a violation within tolerance.
     */
    sg_status(SG_CALL* report_multipliers)(const struct sg_problem* problem, int64_t count, const double* multipliers);
    /* As `ability`, for one of the `component_count` constraints. */
    sg_status(SG_CALL* constraint_ability)(const struct sg_problem* problem, int64_t component, const char* id,
                                           const void** table, void** self);
} sg_problem;

enum { SG_METHOD_USES_PROJECTION = 1 << 0, SG_METHOD_AVERAGES_PRIMAL = 1 << 1 };

/* A method reaches its problem through sg_host.problem. */
typedef struct sg_method {
    uint32_t size;
    /* Begins at a point of the set where the objective has a value. A method that created this one may call it again.
     */
    sg_status(SG_CALL* start)(void* self, int64_t n, const double* x);
    sg_status(SG_CALL* iterate)(void* self, sg_iteration* iteration);
    /* Called at the end of a run that neither failed nor was abandoned, if `start` gave SG_OK, to report a last bound
     * or average. It cannot evaluate. May be NULL. */
    sg_status(SG_CALL* finish)(void* self);
    uint64_t flags;
    /* For a method that takes a step rule, the one to use where the user chose none: "NAME key=value ...". Else NULL.
     */
    const char* default_step;
    /* Since 1.1. Of the traits that a method must not overlook, so far SG_TRAIT_CONSTRAINTS, those that it handles. */
    sg_traits handles;
} sg_method;

/* Since 1.1. A problem that a method makes for another; see sg_host.create_inner_method. */
typedef struct sg_subproblem {
    uint32_t size;
    /* NULL for the creator's own problem, whose best point and bound are then shared. Another objective has its own,
     * and no constraint functions. It reaches the creator's through sg_problem.evaluate, where the run counts it, and
     * returns any failure of that call. The table and `self` must outlive the inner method. */
    const sg_objective* objective;
    void* self;
    const void*(SG_CALL* ability)(void* self, const char* id); /* of that objective; may be NULL */
    /* Only with another objective. NULL for the creator's set where the dimensions agree, and else for no set. */
    const sg_choice* set;
    /* NULL for the user's choice, or else the inner method's default. Both are made anew at each `start`. */
    const sg_choice* step;
    const sg_choice* projection;
    double tolerance; /* 0 for the creator's */
} sg_subproblem;

SG_END_C

#endif
