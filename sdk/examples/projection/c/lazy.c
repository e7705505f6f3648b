/* A projection: it pays for the set's exact projection only when the step has left the set. */
#include <subgrad/subgrad.h>

#include <string.h>

/* A component without `create` gets the host as its `self`. */
static sg_status SG_CALL project(void* self, int64_t n, const double* u, const double* v, double* w) {
    (void)u;
    const sg_host* host = self;
    const sg_problem* problem = host->problem;
    double violation = 0;
    const sg_status status = problem->violation(problem, n, v, &violation);
    if (status != SG_OK) {
        return status;
    }
    if (violation == 0) {
        memcpy(w, v, (size_t)n * sizeof(double));
        return SG_OK;
    }
    *host->counter(host, "projections") += 1; /* It appears in the result. */
    return problem->project_exactly(problem, n, v, w);
}

static const sg_projection functions = {.size = sizeof(sg_projection), .project = project};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_PROJECTION,
    .name = "lazy",
    .summary = "Projects only the points that are outside the set.",
    .needs = SG_TRAIT_PROJECTION, /* The host refuses a set that has none. */
    .functions = &functions,
};

SG_PLUGIN(&component)
