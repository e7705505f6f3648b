/* How a run ended. Values are in the user's sense, and NaN stands for a number that is not known. */
#ifndef SUBGRAD_RESULT_H
#define SUBGRAD_RESULT_H

#include <subgrad/base.h>

/* A later minor version may add outcomes; for an unknown one, use sg_result.status. */
typedef int32_t sg_outcome;
enum {
    SG_RUNNING = 0,
    SG_OPTIMAL = 1,   /* proven; only the host decides this */
    SG_CONVERGED = 2, /* the method's own stationarity test holds */
    SG_TARGET = 3,
    SG_STALLED = 4,
    SG_ITERATION_LIMIT = 5,
    SG_EVALUATION_LIMIT = 6,
    SG_TIME_LIMIT = 7,
    SG_UNBOUNDED = 8,
    SG_RUN_FAILED = 9,
    SG_INPUT_ERROR = 10, /* only `status`, `message` and the notes are set */
    SG_INTERRUPTED = 11, /* by a signal, the embedding program or an observer */
    SG_EVALUATED = 12,   /* sg_run_evaluate succeeded */
    SG_SERVED = 13,      /* this process was a worker of another, and has nothing to report */
    SG_INFEASIBLE = 14   /* since 1.1: no point meets the constraints; the message says whether that is proven */
};

/* An average of a Lagrangian dual's minimisers: its nonzero entries. */
typedef struct sg_primal_solution {
    uint32_t size;
    int64_t count;
    const char* const* names;
    const double* values;
    double cost;
    double infeasibility; /* the largest violation of a relaxed constraint */
} sg_primal_solution;

/* Owned by the host, with all that it points to. */
typedef struct sg_result {
    uint32_t size;
    sg_outcome outcome;
    const char* status;  /* the outcome's name, such as "iteration-limit" */
    const char* message; /* a sentence for a person */
    int64_t n;
    const double* x; /* the best feasible point seen, else the least violated; NULL where none had a value */
    const char* const* names;
    const double* subgradient; /* from sg_run_evaluate only; NULL where the objective gives none */
    double value;
    int32_t maximised;
    const char* value_meaning; /* see sg_objective_info; may be NULL */
    double bound;              /* proven: the optimum lies between `value` and `bound` */
    double gap;
    int64_t iterations;
    int64_t evaluations;
    double seconds;     /* without loading plugins, reading files and the observers' `end` */
    const char* method; /* "" where none was chosen */
    int64_t counter_count;
    const char* const* counter_names;
    const double* counter_values;
    int64_t note_count;
    const char* const* notes;
    const sg_primal_solution* primal; /* NULL unless an observer asked for it */
    /* Since 1.1. */
    double estimated_gap; /* how far `value` may be from the optimum, by evidence that is no proof */
    const char* found_by; /* the name of the component that produced `x`; NULL for the user's own start */
    double violation;     /* of the constraint functions at `x`; see SG_FEASIBILITY_TOLERANCE */
    int64_t constraint_count;
    const char* const* constraint_names;
    const double* constraint_values;
    const double* multipliers; /* for the function that was minimised; NaN where the method gave none */
} sg_result;

#endif
