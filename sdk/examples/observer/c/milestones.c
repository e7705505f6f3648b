/* An observer: it notes the best value after 1, 10, 100, ... iterations, and counts the new best points. */
#include <subgrad/subgrad.h>

#include <stdio.h>

static const sg_parameter parameters[] = {
    {sizeof(sg_parameter), "factor", SG_INTEGER, "10", "[2, 1000]", "The ratio of one noted iteration to the last."},
};

/* A component without `create` gets the host as its `self`. */
static sg_status SG_CALL on_record(void* self, const sg_record* record) {
    const sg_host* host = self;
    const int64_t factor = host->integer(host, "factor");
    int64_t milestone = 1;
    while (milestone < record->iteration) {
        milestone *= factor;
    }
    if (milestone == record->iteration) {
        char note[100];
        snprintf(note, sizeof(note), "After iteration %.0f the best value is %g.", (double)milestone,
                 record->best_value);
        host->note(host, note);
    }
    return SG_OK;
}

static sg_status SG_CALL on_improved(void* self, const sg_record* record) {
    (void)record;
    const sg_host* host = self;
    *host->counter(host, "improvements") += 1; /* It appears in the result. */
    return SG_OK;
}

static const sg_observer functions = {.size = sizeof(sg_observer), .record = on_record, .improved = on_improved};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_OBSERVER,
    .name = "milestones",
    .summary = "Notes the best value at growing intervals.",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

SG_PLUGIN(&component)
