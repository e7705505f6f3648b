/* A method in C that calls a function of ABI 1.1, and an objective that may need what no host offers. */
#include <subgrad/subgrad.h>

static sg_status start(void* self, int64_t n, const double* x) {
    const sg_problem* problem = ((const sg_host*)self)->problem;
    const void* table = NULL;
    void* holder = NULL;
    (void)n, (void)x;
    return problem->ability(problem, SG_KIND_OBJECTIVE, "acme.anything/1", &table, &holder);
}

static sg_status iterate(void* self, sg_iteration* iteration) {
    (void)self;
    iteration->outcome = SG_STALLED;
    return SG_OK;
}

static sg_status describe(void* self, sg_objective_info* info) {
    (void)self;
    info->dimension = 1;
    info->flags = SG_OBJECTIVE_VALUES_ONLY;
    return SG_OK;
}

static sg_status evaluate(void* self, int64_t n, const double* x, double* value, double* subgradient) {
    (void)self, (void)n, (void)subgradient;
    *value = x[0] * x[0];
    return SG_OK;
}

static const sg_method method = {.size = sizeof(sg_method), .start = start, .iterate = iterate};
static const sg_objective objective = {.size = sizeof(sg_objective), .describe = describe, .evaluate = evaluate};

static const sg_component asker = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_METHOD,
    .name = "asker",
    .functions = &method,
#ifdef STATED
    .required_minor = 1,
#endif
};

static const sg_component needy = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_OBJECTIVE,
    .name = "needy",
    .functions = &objective,
#ifdef NEEDY
    .needs = (sg_traits)1 << 40,
#else
    .needs = SG_TRAIT_BOUNDED,
#endif
};

SG_PLUGIN(&asker, &needy)
