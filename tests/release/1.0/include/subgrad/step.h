/* Step rules choose t in x <- P(x - t g). They see a minimisation. */
#ifndef SUBGRAD_STEP_H
#define SUBGRAD_STEP_H

#include <subgrad/result.h>

SG_BEGIN_C

#define SG_KIND_STEP "step"

/* Owned by the method, and valid during the call. */
typedef struct sg_step_state {
    uint32_t size;
    int64_t iteration; /* from 1 */
    int64_t n;
    const double* x;
    double value;
    double best_value; /* over the iterates, this one included */
    /* These are set for `choose` only. */
    const double* subgradient;
    double subgradient_norm; /* never 0 */
    double epsilon;          /* the subgradient is an epsilon-subgradient */
    void* context;           /* the method's own */
    /* The value at P(x - step g), or SG_UNDEFINED. Choosing the step that was tried last costs no further evaluation.
     */
    sg_status(SG_CALL* try_step)(const struct sg_step_state* state, double step, double* value);
} sg_step_state;

/* Arrives zeroed. */
typedef struct sg_step_plan {
    uint32_t size;
    double epsilon;         /* how inexact this iteration's subgradient may be */
    int64_t return_to_best; /* nonzero to take this step from the best iterate instead */
} sg_step_plan;

/* Arrives with a step of NaN and SG_RUNNING. */
typedef struct sg_step_choice {
    uint32_t size;
    double step;        /* finite and not negative */
    sg_outcome outcome; /* SG_CONVERGED or SG_STALLED ends the run without a step */
    const char* reason; /* a sentence on that outcome, owned by the instance until its next call; may be NULL */
} sg_step_choice;

typedef struct sg_step {
    uint32_t size;
    sg_status(SG_CALL* choose)(void* self, const sg_step_state* state, sg_step_choice* choice);
    /* Called before `choose` in each iteration, when the value is known. May be NULL. */
    sg_status(SG_CALL* plan)(void* self, const sg_step_state* state, sg_step_plan* plan);
} sg_step;

SG_END_C

#endif
