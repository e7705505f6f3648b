/* f(x) = |x| from x = 10, which does what `fault` names in its third evaluation. */
#include <subgrad/subgrad.h>

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct misbehaving {
    const char* fault;
    int calls;
} misbehaving;

static volatile int for_ever = 1;

static int overflow_stack(const volatile char* caller) {
    volatile char frame[1024] = {*caller};
    return for_ever ? overflow_stack(frame) + frame[1] : 0;
}

static void misbehave(const char* fault) {
    if (strcmp(fault, "segfault") == 0) {
        raise(SIGSEGV);
    } else if (strcmp(fault, "overflow") == 0) {
        overflow_stack("");
    } else if (strcmp(fault, "abort") == 0) {
        abort();
    } else if (strcmp(fault, "exit") == 0) {
        exit(0);
    } else if (strcmp(fault, "vanish") == 0) {
        _Exit(7);
    } else if (strcmp(fault, "freeze") == 0) {
        while (for_ever) {
        }
    } else if (strcmp(fault, "print") == 0) {
        puts("a line for debugging");
    } else {
        raise(strcmp(fault, "sigterm") == 0 ? SIGTERM : SIGINT);
        while (strcmp(fault, "hang") == 0 && for_ever) {
        }
    }
}

static sg_status SG_CALL create(const sg_host* host, void** self) {
    misbehaving* objective = calloc(1, sizeof(misbehaving));
    if (objective == NULL) {
        return SG_FAILED;
    }
    objective->fault = host->text(host, "fault");
    *self = objective;
    return SG_OK;
}

static sg_status SG_CALL describe(void* self, sg_objective_info* info) {
    static const double start = 10;
    (void)self;
    info->dimension = 1;
    info->start = &start;
    return SG_OK;
}

static sg_status SG_CALL evaluate(void* self, int64_t n, const double* x, double* value, double* subgradient) {
    misbehaving* objective = self;
    (void)n;
    if (++objective->calls == 3) {
        misbehave(objective->fault);
    }
    *value = fabs(x[0]);
    if (subgradient != NULL) {
        subgradient[0] = copysign(1, x[0]);
    }
    return SG_OK;
}

static const sg_parameter fault = {.size = sizeof(sg_parameter),
                                   .name = "fault",
                                   .type = SG_WORD,
                                   .range = "segfault|overflow|abort|exit|vanish|freeze|print|ctrl-c|sigterm|hang",
                                   .help = "What goes wrong. A hang follows a Ctrl-C."};
static const sg_objective functions = {.size = sizeof(sg_objective), .describe = describe, .evaluate = evaluate};
static const sg_component component = {.size = sizeof(sg_component),
                                       .kind = SG_KIND_OBJECTIVE,
                                       .name = "misbehaving",
                                       .summary = "Goes wrong in its third evaluation.",
                                       .parameters = &fault,
                                       .parameter_count = 1,
                                       .functions = &functions,
                                       .create = create,
                                       .destroy = free};

SG_PLUGIN(&component)
