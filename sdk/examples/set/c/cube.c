/* A set: the points with |x_i| <= radius for every i. */
#include <subgrad/subgrad.h>

#include <math.h>

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "radius", SG_REAL, "1", "[0, inf)", "The largest absolute value of a coordinate."},
};

/* A component without `create` gets the host as its `self`. */
static double radius_of(const sg_host* host) {
    return host->real(host, "radius");
}

static sg_status SG_CALL describe(void* self, sg_set_info* info) {
    const sg_host* host = self;
    info->diameter = 2 * radius_of(host) * sqrt((double)host->variables->count);
    return SG_OK;
}

static sg_status SG_CALL violation(void* self, int64_t n, const double* x, double* amount) {
    const double radius = radius_of(self);
    *amount = 0;
    for (int64_t i = 0; i < n; ++i) {
        *amount = fmax(*amount, fabs(x[i]) - radius);
    }
    return SG_OK;
}

static sg_status SG_CALL project(void* self, int64_t n, const double* v, double* nearest) {
    const double radius = radius_of(self);
    for (int64_t i = 0; i < n; ++i) {
        nearest[i] = fmin(fmax(v[i], -radius), radius);
    }
    return SG_OK;
}

/* A point of the set that minimises direction'x. Only a bounded set has this function. */
static sg_status SG_CALL lmo(void* self, int64_t n, const double* direction, double* minimiser) {
    const double radius = radius_of(self);
    for (int64_t i = 0; i < n; ++i) {
        minimiser[i] = direction[i] > 0 ? -radius : radius;
    }
    return SG_OK;
}

static const sg_set functions = {
    .size = sizeof(sg_set), .describe = describe, .violation = violation, .project = project, .lmo = lmo};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_SET,
    .name = "cube",
    .summary = "The points with no coordinate beyond a radius.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

SG_PLUGIN(&component)
