/* A step rule: the step's length starts at `size` and halves every `period` iterations. */
#include <subgrad/subgrad.h>

#include <math.h>

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "size", SG_REAL, "1", "(0, inf)", "The length of the first steps."},
    {sizeof(sg_parameter), "period", SG_INTEGER, "50", "[1, inf)", "Iterations between halvings."},
};

/* A component without `create` gets the host as its `self`. */
static sg_status SG_CALL choose(void* self, const sg_step_state* state, sg_step_choice* choice) {
    const sg_host* host = self;
    const int64_t halvings = (state->iteration - 1) / host->integer(host, "period");
    choice->step = host->real(host, "size") * pow(0.5, (double)halvings) / state->subgradient_norm;
    return SG_OK;
}

static const sg_step functions = {.size = sizeof(sg_step), .choose = choose};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_STEP,
    .name = "halving",
    .summary = "A step length that halves at fixed intervals.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

SG_PLUGIN(&component)
