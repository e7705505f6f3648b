/* Describes the objective in roughness.f90. Fortran cannot put addresses in static data, so this part is C. */
#include <subgrad/subgrad.h>

sg_status SG_CALL roughness_evaluate(void* self, int64_t n, const double* x, double* value, double* subgradient);

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "n", SG_INTEGER, "4", "[1, 10000]", "The number of variables."},
};

static sg_status SG_CALL describe(void* self, sg_objective_info* info) {
    const sg_host* host = self;
    info->dimension = host->integer(host, "n");
    info->flags = SG_OBJECTIVE_CONVEX;
    return SG_OK;
}

static const sg_objective functions = {
    .size = sizeof(sg_objective), .describe = describe, .evaluate = roughness_evaluate};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_OBJECTIVE,
    .name = "roughness",
    .summary = "How far x is from rising by 1 at each entry.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

SG_PLUGIN(&component)
