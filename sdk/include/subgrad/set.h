/* Closed convex sets. The dimension is in sg_host.variables. */
#ifndef SUBGRAD_SET_H
#define SUBGRAD_SET_H

#include <subgrad/base.h>

SG_BEGIN_C

#define SG_KIND_SET "set"

/* The instance owns what the pointers lead to, as long as it lives. */
typedef struct sg_set_info {
    uint32_t size;
    /* Arrives with SG_TRAIT_PROJECTION and with SG_TRAIT_LMO | SG_TRAIT_BOUNDED where the table has those functions.
     * Clear what this instance lacks, and add SG_TRAIT_BOUNDED, SG_TRAIT_BOX or SG_TRAIT_FREE where they hold. */
    sg_traits traits;
    double tolerance;    /* a violation up to this is rounding. Arrives as 0 */
    const double* lower; /* a box around the set; NULL for no bounds on that side */
    const double* upper;
    double diameter;              /* at least the true one. Arrives as infinity */
    const double* feasible_point; /* best a central one; may be NULL */
    /* Since 1.1. Where the set is only taken to be convex, this completes "if ..."; see sg_objective_info. */
    const char* assumption;
} sg_set_info;

/* A set needs `violation` and at least one of `project` and `lmo`. */
typedef struct sg_set {
    uint32_t size;
    sg_status(SG_CALL* describe)(void* self, sg_set_info* info); /* may be NULL */
    /* By how much x is outside: 0 for a point of the set. */
    sg_status(SG_CALL* violation)(void* self, int64_t n, const double* x, double* amount);
    /* The point of the set nearest to v. */
    sg_status(SG_CALL* project)(void* self, int64_t n, const double* v, double* nearest);
    /* A point of the set that minimises direction'x. The direction may be zero. */
    sg_status(SG_CALL* lmo)(void* self, int64_t n, const double* direction, double* minimiser);
} sg_set;

SG_END_C

#endif
