/* A method: d <- inertia d + (1 - inertia) g / |g|, then x <- P(x - size d / sqrt(k)). */
#include <subgrad/subgrad.h>

#include <math.h>
#include <stdlib.h>

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "size", SG_REAL, "1", "(0, inf)", "The scale of the steps."},
    {sizeof(sg_parameter), "inertia", SG_REAL, "0.5", "[0, 1)", "The weight of the earlier directions."},
};

typedef struct {
    const sg_problem* problem;
    double size, inertia;
    int64_t k;
    double *x, *g, *direction, *target, *trial;
    double storage[];
} Method;

static sg_status SG_CALL create(const sg_host* host, void** self) {
    const size_t n = (size_t)host->problem->n;
    Method* method = calloc(1, sizeof(Method) + 5 * n * sizeof(double));
    if (method == NULL) {
        return host->fail(host, SG_FAILED, "out of memory");
    }
    method->problem = host->problem;
    method->size = host->real(host, "size");
    method->inertia = host->real(host, "inertia");
    method->x = method->storage;
    method->g = method->x + n;
    method->direction = method->g + n;
    method->target = method->direction + n;
    method->trial = method->target + n;
    *self = method;
    return SG_OK;
}

static void SG_CALL destroy(void* self) {
    free(self);
}

static sg_status SG_CALL start(void* self, int64_t n, const double* x) {
    Method* method = self;
    method->k = 0;
    for (int64_t i = 0; i < n; ++i) {
        method->x[i] = x[i];
        method->direction[i] = 0; /* So the first iteration stays at the start. */
    }
    return SG_OK;
}

static sg_status try_step(Method* method, double step, sg_evaluation* found) {
    const sg_problem* problem = method->problem;
    for (int64_t i = 0; i < problem->n; ++i) {
        method->target[i] = method->x[i] - step * method->direction[i];
    }
    const sg_status status = problem->project(problem, problem->n, method->x, method->target, method->trial);
    return status != SG_OK ? status : problem->evaluate(problem, problem->n, method->trial, 0, method->g, found);
}

static sg_status SG_CALL iterate(void* self, sg_iteration* iteration) {
    Method* method = self;
    const int64_t n = method->problem->n;
    const double step = method->size / sqrt((double)++method->k);
    sg_evaluation found = {.size = sizeof(found)};
    const sg_status status = try_step(method, step, &found);
    if (status == SG_UNDEFINED) {
        for (int64_t i = 0; i < n; ++i) {
            method->direction[i] /= 2;
        }
        return SG_OK;
    }
    if (status != SG_OK) {
        return status; /* The run is over. */
    }
    if (found.subgradient_norm == 0) {
        iteration->outcome = SG_STALLED;
        iteration->reason = "The subgradient is zero.";
        return SG_OK;
    }
    for (int64_t i = 0; i < n; ++i) {
        const double unit = method->g[i] / found.subgradient_norm;
        method->direction[i] = method->inertia * method->direction[i] + (1 - method->inertia) * unit;
        method->x[i] = method->trial[i];
    }
    iteration->x = method->x;
    iteration->value = found.value;
    iteration->step = step;
    iteration->subgradient_norm = found.subgradient_norm;
    return SG_OK;
}

static const sg_method functions = {
    .size = sizeof(sg_method), .start = start, .iterate = iterate, .flags = SG_METHOD_USES_PROJECTION};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_METHOD,
    .name = "momentum",
    .summary = "Steps along a running average of the subgradients' directions.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .needs = SG_TRAIT_SUBGRADIENTS,
    .functions = &functions,
    .create = create,
    .destroy = destroy,
};

SG_PLUGIN(&component)
