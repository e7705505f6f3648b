/* f(x) = |x - rank|, except that rank 1 has a mood. */
#include <subgrad/subgrad.h>

#include <math.h>
#include <signal.h>
#include <string.h>

static int is_in_mood(const sg_host* host, const char* mood) {
    return host->integer(host, "rank") == 1 && strcmp(host->text(host, "mood"), mood) == 0;
}

static sg_status describe(void* self, sg_objective_info* info) {
    static const double start = 10;
    static const sg_choice orthant = {.size = sizeof(sg_choice), .text = "orthant"};
    info->dimension = 1;
    info->start = &start;
    info->domain = is_in_mood(self, "confined") ? &orthant : NULL;
    info->flags = (is_in_mood(self, "nonconvex") ? 0 : SG_OBJECTIVE_CONVEX) |
                  (is_in_mood(self, "contrary") ? SG_OBJECTIVE_MAXIMISE : 0) |
                  (is_in_mood(self, "values-only") ? SG_OBJECTIVE_VALUES_ONLY : 0);
    return SG_OK;
}

static sg_status evaluate(void* self, int64_t n, const double* x, double* value, double* subgradient) {
    const sg_host* host = self;
    (void)n;
    if (x[0] < 0 && is_in_mood(host, "choosy")) {
        return host->fail(host, SG_UNDEFINED, "x is negative");
    }
    if ((x[0] < 8 && is_in_mood(host, "failing")) || (subgradient != NULL && is_in_mood(host, "values-only"))) {
        return host->fail(host, SG_FAILED, "bad row 7");
    }
    if (x[0] < 8 && is_in_mood(host, "interrupted") && raise(SIGINT) != 0) {
        return SG_FAILED;
    }
    const double distance = x[0] - (double)host->integer(host, "rank");
    *value = fabs(distance);
    if (subgradient != NULL && !is_in_mood(host, "forgetful")) {
        subgradient[0] = copysign(1, distance);
    }
    return SG_OK;
}

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "rank", SG_INTEGER, NULL, NULL, "Where the kink is."},
    {sizeof(sg_parameter), "mood", SG_TEXT, NULL, NULL, "What rank 1 does differently."},
};
static const sg_objective functions = {sizeof(sg_objective), describe, evaluate};
static const sg_component moody = {.size = sizeof(sg_component),
                                   .kind = SG_KIND_OBJECTIVE,
                                   .name = "moody",
                                   .summary = "A share of a sum that differs on rank 1.",
                                   .parameters = parameters,
                                   .parameter_count = 2,
                                   .functions = &functions};
SG_PLUGIN(&moody)
