/* Since 1.1. Constraint functions of any shape: each is to be <= 0, or = 0. Unlike a set, they may be violated on the
 * way to the answer. The dimension is in sg_host.variables. */
#ifndef SUBGRAD_CONSTRAINT_H
#define SUBGRAD_CONSTRAINT_H

#include <subgrad/base.h>

SG_BEGIN_C

#define SG_KIND_CONSTRAINT "constraint"

/* A point is feasible where its violation is at most this. A function's violation is the distance to where its tangent
 * plane is met, less rounding and at most 1, and a point's violation is the largest of those. */
#define SG_FEASIBILITY_TOLERANCE 1e-8

enum {
    SG_FUNCTION_EQUALITY = 1 << 0,
    SG_FUNCTION_CONVEX = 1 << 1, /* proofs rest on this claim and the next */
    SG_FUNCTION_AFFINE = 1 << 2,
    /* The function has one variable, and is met where that is at least, or at most, `bound`; an equality has both
     * flags. The host adds such bounds to the set, so that no evaluation crosses them. */
    SG_FUNCTION_LOWER_BOUND = 1 << 3,
    SG_FUNCTION_UPPER_BOUND = 1 << 4
};

typedef struct sg_constraint_function {
    uint32_t size;
    const char* name; /* c1, c2, ... where NULL */
    uint64_t flags;
    /* The variables that it depends on, counted from 0 and each listed once. NULL stands for all of them. */
    const int64_t* variables;
    int64_t variable_count;
    double bound;
} sg_constraint_function;

enum { SG_CONSTRAINT_VALUES_ONLY = 1 << 0 /* the host then takes differences */ };

/* Arrives zeroed. The instance owns what the pointers lead to, as long as it lives. */
typedef struct sg_constraint_info {
    uint32_t size;
    const sg_constraint_function* functions;
    int64_t count;
    uint64_t flags;
} sg_constraint_info;

typedef struct sg_constraint {
    uint32_t size;
    sg_status(SG_CALL* describe)(void* self, sg_constraint_info* info);
    /* Writes each function's value and, unless `subgradients` is NULL, their subgradients one after another, each with
     * an entry for each of that function's variables. Where a function is undefined, write NaN for its value, or
     * return SG_UNDEFINED. */
    sg_status(SG_CALL* evaluate)(void* self, int64_t n, const double* x, double* values, double* subgradients);
} sg_constraint;

/* The functions of all of a problem's constraints, as methods see them. Every member of each function is filled in, and
 * an affine one is also flagged as convex. */
typedef struct sg_constraint_list {
    uint32_t size;
    const sg_constraint_function* functions;
    int64_t count;
    int64_t entry_count; /* of all subgradients together */
    int64_t component_count;
    const int64_t* first_functions; /* of each component, and then `count` */
} sg_constraint_list;

SG_END_C

#endif
