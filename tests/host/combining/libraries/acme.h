/* An ability that two outside libraries agree on, and of which the host knows nothing. */
#pragma once

#include <subgrad/base.h>

#define ACME_CURVATURE "acme.curvature/1"
struct acme_curvature {
    uint32_t size;
    /* Writes the diagonal of the Hessian. */
    sg_status(SG_CALL* diagonal)(void* self, int64_t n, double* diagonal);
};
