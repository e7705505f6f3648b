/* For a set whose LMO is inexact. Since 1.1; <subgrad/subgrad.h> does not include this header. */
#ifndef SUBGRAD_LMO_ERROR_H
#define SUBGRAD_LMO_ERROR_H

#include <subgrad/base.h>

SG_BEGIN_C

/* Without this ability, an LMO is taken to be exact up to rounding. An older host would do so too, so a set that offers
 * it states a `required_minor` of 1. */
#define SG_ABILITY_LMO_ERROR "subgrad.lmo-error/1"
typedef struct sg_lmo_error_ability {
    uint32_t size;
    /* By how much direction'minimiser may lie above its least value on the set, for the latest call of `lmo`. Bounds
     * are lowered by this, so it must be proven. It is infinite where nothing is. */
    sg_status(SG_CALL* latest)(void* self, double* error);
} sg_lmo_error_ability;

SG_END_C

#endif
