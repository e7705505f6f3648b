/* A method for one variable that walks to the left for ever, whatever status the host gives it. */
#include <subgrad/subgrad.h>

static volatile int keeps_walking = 1;

static sg_status SG_CALL start(void* self, int64_t n, const double* x) {
    (void)self;
    (void)n;
    (void)x;
    return SG_OK;
}

static sg_status SG_CALL iterate(void* self, sg_iteration* iteration) {
    const sg_problem* problem = ((const sg_host*)self)->problem;
    sg_evaluation evaluation = {.size = sizeof(sg_evaluation)};
    double x = *problem->best(problem, &iteration->value);
    while (keeps_walking) {
        x -= 1;
        problem->evaluate(problem, 1, &x, 0, NULL, &evaluation);
    }
    return SG_OK;
}

static const sg_method functions = {.size = sizeof(sg_method), .start = start, .iterate = iterate};
static const sg_component component = {.size = sizeof(sg_component),
                                       .kind = SG_KIND_METHOD,
                                       .name = "unstoppable",
                                       .summary = "Ignores the stop status.",
                                       .functions = &functions};

SG_PLUGIN(&component)
