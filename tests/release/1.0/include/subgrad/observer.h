/* Observers watch a run. Values are in the user's sense, and NaN stands for a number that is not known. */
#ifndef SUBGRAD_OBSERVER_H
#define SUBGRAD_OBSERVER_H

#include <subgrad/objective.h>
#include <subgrad/result.h>

SG_BEGIN_C

#define SG_KIND_OBSERVER "observer"

/* Owned by the host, and valid until `end` returns. */
typedef struct sg_run_info {
    uint32_t size;
    void* context;                      /* the host's own */
    const sg_objective_info* objective; /* with `names` filled in */
    const char* command;                /* a command line that repeats the run */
    int64_t column_count;               /* the components' own columns */
    const char* const* column_names;
    /* The value at a feasible point, for drawing. It is no part of the run, and may be called in `end` only.
     * Gives SG_UNDEFINED outside the set, and after a run that failed or was interrupted. */
    sg_status(SG_CALL* sample)(const struct sg_run_info* run, int64_t n, const double* x, double* value);
} sg_run_info;

/* Owned by the host, and valid during the call. */
typedef struct sg_record {
    uint32_t size;
    int64_t iteration; /* 0 is the start */
    int64_t evaluations;
    double seconds;
    int64_t n;
    const double* x;
    double value;
    double best_value;
    double bound;
    double step;
    double subgradient_norm;
    const double* columns;
} sg_record;

enum { SG_OBSERVER_WANTS_PRIMAL = 1 << 0 };

/* Each function may be NULL. `record` and `improved` may return SG_STOP to interrupt the run.
 * An observer that fails gets no further calls, and the run ends as failed with its best point. */
typedef struct sg_observer {
    uint32_t size;
    /* All input has been accepted, so this is the time to open outputs. */
    sg_status(SG_CALL* begin)(void* self, const sg_run_info* run);
    /* After the start and after each iteration. */
    sg_status(SG_CALL* record)(void* self, const sg_record* record);
    /* At each evaluation that gives a new best point, which is the record's x. */
    sg_status(SG_CALL* improved)(void* self, const sg_record* record);
    /* Follows `begin` however the run ended; on another thread where the run was abandoned. */
    sg_status(SG_CALL* end)(void* self, const sg_result* result);
    uint64_t flags;
} sg_observer;

SG_END_C

#endif
