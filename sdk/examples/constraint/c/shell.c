/* A constraint: inner <= |x| <= outer, which is not convex. */
#include <subgrad/subgrad.h>

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "inner", SG_REAL, "1", "[0, inf)", "The least distance from the origin."},
    {sizeof(sg_parameter), "outer", SG_REAL, "2", "(0, inf)", "The greatest distance from the origin."},
};

/* A function that lists no `variables` depends on all of them. Flag an equality with SG_FUNCTION_EQUALITY. */
static const sg_constraint_function rows[] = {
    {.size = sizeof(sg_constraint_function), .name = "inner"},
    {.size = sizeof(sg_constraint_function), .name = "outer", .flags = SG_FUNCTION_CONVEX},
};

static sg_status SG_CALL describe(void* self, sg_constraint_info* info) {
    (void)self;
    info->functions = rows;
    info->count = sizeof(rows) / sizeof(rows[0]);
    return SG_OK;
}

/* Each value is to be at most 0. The subgradients follow one another, and are NULL where they are not wanted. */
static sg_status SG_CALL evaluate(void* self, int64_t n, const double* x, double* values, double* subgradients) {
    const sg_host* host = self; /* a component without `create` gets the host as its `self` */
    const double inner = host->real(host, "inner");
    const double outer = host->real(host, "outer");
    double square = 0;
    for (int64_t i = 0; i < n; ++i) {
        square += x[i] * x[i];
        if (subgradients) {
            subgradients[i] = -2 * x[i];
            subgradients[n + i] = 2 * x[i];
        }
    }
    values[0] = inner * inner - square;
    values[1] = square - outer * outer;
    return SG_OK;
}

static const sg_constraint functions = {.size = sizeof(sg_constraint), .describe = describe, .evaluate = evaluate};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_CONSTRAINT,
    .name = "shell",
    .summary = "The points between two spheres around the origin.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

SG_PLUGIN(&component)
