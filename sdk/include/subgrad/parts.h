/* An ability of an objective that is a sum: the summands one by one, so that a method can keep a model of each.
 *
 * The method evaluates through the host as usual, which counts and checks that, and then asks for the parts behind the
 * evaluation. It reaches this table through sg_problem.ability, so values and subgradients are in the user's sense. */
#ifndef SUBGRAD_PARTS_H
#define SUBGRAD_PARTS_H

#include <subgrad/base.h>

SG_BEGIN_C

#define SG_ABILITY_PARTS "subgrad.parts/1"

/* Arrives zeroed. */
typedef struct sg_parts_info {
    uint32_t size;
    int64_t count;        /* of parts: at least 1, and the same at every call */
    int64_t restrictions; /* how many are known so far. The list only grows */
    double work;          /* about how many arithmetic operations an evaluation takes; 0 where unknown */
} sg_parts_info;

/* Arrives zeroed. Its two vectors are sparse, as in sg_sparse_vector. The instance owns them until its next call. */
typedef struct sg_part {
    uint32_t size;
    double value;
    double epsilon; /* by how much the subgradient's inequality may fail, as where a subproblem was cut short */
    int64_t count;
    const int64_t* indices;
    const double* subgradient;
    /* With SG_ABILITY_PRIMAL: the entries of the minimiser that belong to this part. */
    int64_t primal_count;
    const int64_t* primal_indices;
    const double* primal;
} sg_part;

typedef struct sg_parts_ability {
    uint32_t size;
    sg_status(SG_CALL* describe)(void* self, sg_parts_info* info);
    /* A part of the latest evaluation, which must have given a value and a subgradient. The parts add up to those.
     * Where the objective is convex, or concave and maximised, so is each part. */
    sg_status(SG_CALL* part)(void* self, int64_t index, sg_part* part);
    /* An inequality `value + subgradient'x <= 0`, in either sense, that holds wherever the objective has a value. An
     * evaluation that gives SG_UNDEFINED may add one that its point violates. In a Lagrangian dual, `primal` is the
     * ray along which a subproblem is otherwise unbounded. May be NULL where there are never any. */
    sg_status(SG_CALL* restriction)(void* self, int64_t index, sg_part* restriction);
} sg_parts_ability;

SG_END_C

#endif
