/* Objectives. All values and subgradients here are in the user's sense: the host turns a maximisation round. */
#ifndef SUBGRAD_OBJECTIVE_H
#define SUBGRAD_OBJECTIVE_H

#include <subgrad/parameter.h>

SG_BEGIN_C

#define SG_KIND_OBJECTIVE "objective"

enum {
    SG_OBJECTIVE_CONVEX = 1 << 0, /* or concave, where it is maximised. Proofs of optimality rest on this claim */
    SG_OBJECTIVE_MAXIMISE = 1 << 1,
    SG_OBJECTIVE_VALUES_ONLY = 1 << 2
};

/* Arrives zeroed. Only `dimension` is required. The instance owns what the pointers lead to, as long as it lives. */
typedef struct sg_objective_info {
    uint32_t size;
    int64_t dimension;
    uint64_t flags;
    const double* start;      /* the origin where NULL */
    const char* const* names; /* x1, x2, ... where NULL */
    const sg_choice* domain;  /* a set outside which the objective must not be evaluated */
    const double* suggested_lower;
    const double* suggested_upper;
    double lipschitz;            /* 0 where unknown */
    double strong_convexity;     /* 0 where unknown */
    const double* known_optimum; /* for studies; methods never see it */
    const char* value_meaning;   /* completes "The value is ...", as in "a lower bound on the cost of any cover" */
    const double* landmarks;     /* points worth drawing, one after another */
    int64_t landmark_count;
    /* Since 1.1. Where SG_OBJECTIVE_CONVEX is neither proven nor the user's own claim, this completes "if ...", as in
     * "the formula is convex". No bound then counts as proven. */
    const char* assumption;
} sg_objective_info;

/* Writes f(x) and, unless `subgradient` is NULL, all n entries of a subgradient. Returns SG_UNDEFINED outside f's
 * domain; a NaN means the same. A call for the value alone is often followed by a full call at the same point. */
typedef sg_status(SG_CALL* sg_evaluate_function)(void* self, int64_t n, const double* x, double* value,
                                                 double* subgradient);

typedef struct sg_objective {
    uint32_t size;
    sg_status(SG_CALL* describe)(void* self, sg_objective_info* info);
    sg_evaluate_function evaluate;
} sg_objective;

/* The optional abilities of an objective follow. */

#define SG_ABILITY_EPSILON "subgrad.epsilon/1"
typedef struct sg_epsilon_ability {
    uint32_t size;
    /* Writes the exact value, an epsilon-subgradient, and the epsilon achieved, which is at most `allowed`. */
    sg_status(SG_CALL* evaluate)(void* self, int64_t n, const double* x, double allowed, double* value,
                                 double* subgradient, double* achieved);
} sg_epsilon_ability;

#define SG_ABILITY_PRECONDITIONER "subgrad.preconditioner/1"
/* A fixed n by n matrix M for which z -> f(x + M z) is well scaled. It may be singular along directions where f is
 * flat. */
typedef struct sg_preconditioner_ability {
    uint32_t size;
    sg_status(SG_CALL* apply)(void* self, int64_t n, const double* input, double* output);
    sg_status(SG_CALL* apply_transpose)(void* self, int64_t n, const double* input, double* output);
} sg_preconditioner_ability;

#define SG_ABILITY_PROOF "subgrad.proof/1"
typedef struct sg_proof {
    uint32_t size;
    double bound;    /* no point of the domain has a better value. Arrives as NaN, which means no bound */
    double rounding; /* a gap this small cannot be told from zero in this arithmetic. Arrives as 0 */
    /* A point that the proof suggests, such as a vertex, or NULL. The instance owns it until its next proof. */
    const double* candidate;
    /* Since 1.1. What the bound rests on that the user did not assert; see sg_objective_info. Arrives as NULL. */
    const char* assumption;
} sg_proof;

typedef struct sg_proof_ability {
    uint32_t size;
    /* Tries to prove a bound, with the help of the best point so far. */
    sg_status(SG_CALL* prove)(void* self, int64_t n, const double* x, sg_proof* proof);
} sg_proof_ability;

#define SG_ABILITY_PRIMAL "subgrad.primal/1"
/* Entries that are not listed are zero. An index may occur more than once, and its values then add up. */
typedef struct sg_sparse_vector {
    uint32_t size;
    int64_t count;
    const int64_t* indices;
    const double* values;
} sg_sparse_vector;

/* For a Lagrangian dual: the minimisers behind its subgradients, which a method can average. */
typedef struct sg_primal_ability {
    uint32_t size;
    int64_t(SG_CALL* length)(void* self);
    /* The name of an entry, owned by the instance until its next call. */
    const char*(SG_CALL* name)(void* self, int64_t index);
    /* The minimiser behind the latest subgradient, owned by the instance until its next call. */
    sg_status(SG_CALL* latest)(void* self, sg_sparse_vector* primal);
    /* The cost of an average, and its largest violation of a relaxed constraint. */
    sg_status(SG_CALL* assess)(void* self, int64_t length, const double* primal, double* cost, double* infeasibility);
} sg_primal_ability;

#define SG_ABILITY_WORKER "subgrad.worker/1"
/* Offered by an instance that only serves a run in another process. The host calls nothing else and writes nothing. */
typedef struct sg_worker_ability {
    uint32_t size;
    /* Returns when that run has ended. */
    sg_status(SG_CALL* serve)(void* self);
} sg_worker_ability;

SG_END_C

#endif
