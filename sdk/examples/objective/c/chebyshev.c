/* An objective: f(x) = max |x_i - i|, with i from 1 to n. */
#include <subgrad/subgrad.h>

#include <math.h>

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "n", SG_INTEGER, "3", "[1, 1000000]", "The number of variables."},
};

/* A component without `create` gets the host as its `self`. */
static sg_status SG_CALL describe(void* self, sg_objective_info* info) {
    const sg_host* host = self;
    info->dimension = host->integer(host, "n");
    info->flags = SG_OBJECTIVE_CONVEX;
    return SG_OK;
}

/* `g` is NULL where only the value is wanted. */
static sg_status SG_CALL evaluate(void* self, int64_t n, const double* x, double* value, double* g) {
    (void)self;
    int64_t worst = 0;
    double offset = 0;
    for (int64_t i = 0; i < n; ++i) {
        if (fabs(x[i] - (double)(i + 1)) > fabs(offset)) {
            worst = i;
            offset = x[i] - (double)(i + 1);
        }
    }
    *value = fabs(offset);
    for (int64_t i = 0; g != NULL && i < n; ++i) {
        g[i] = i == worst ? (offset > 0) - (offset < 0) : 0;
    }
    return SG_OK;
}

static const sg_objective functions = {.size = sizeof(sg_objective), .describe = describe, .evaluate = evaluate};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_OBJECTIVE,
    .name = "chebyshev",
    .summary = "The largest distance of any x_i from i.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

SG_PLUGIN(&component)
