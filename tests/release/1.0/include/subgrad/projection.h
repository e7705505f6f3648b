/* Projections bring a step back into the set, which they reach through sg_host.problem. */
#ifndef SUBGRAD_PROJECTION_H
#define SUBGRAD_PROJECTION_H

#include <subgrad/base.h>

SG_BEGIN_C

#define SG_KIND_PROJECTION "projection"

/* How inexact a projection w of v from u may be: for every z of the set,
 * (v - w)'(z - w) <= gamma[0] |v - u|^2 + gamma[1] |w - v|^2 + gamma[2] |w - u|^2. Arrives zeroed, which means exact.
 */
typedef struct sg_projection_info {
    uint32_t size;
    double gamma[3];
} sg_projection_info;

typedef struct sg_projection {
    uint32_t size;
    /* Writes a feasible point w near v, given the feasible point u that the step left. */
    sg_status(SG_CALL* project)(void* self, int64_t n, const double* u, const double* v, double* w);
    sg_status(SG_CALL* describe)(void* self, sg_projection_info* info); /* may be NULL */
} sg_projection;

SG_END_C

#endif
