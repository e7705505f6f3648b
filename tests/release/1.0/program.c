/* Maximises 4 - |x - 3| over [0, 2] with a bundled method and set, and prints what it was told. */
#include <subgrad/engine.h>

#include <math.h>
#include <stdio.h>

static sg_status tent(void* data, int64_t n, const double* x, double* value, double* subgradient) {
    (void)data, (void)n;
    *value = 4 - fabs(x[0] - 3);
    if (subgradient != NULL) {
        subgradient[0] = x[0] < 3 ? 1 : -1;
    }
    return SG_OK;
}

static sg_status keep_best(void* data, const sg_record* record) {
    *(double*)data = record->best_value;
    return SG_OK;
}

int main(void) {
    const double two = 2;
    const sg_argument upper = {.size = sizeof(upper), .name = "upper", .numbers = &two, .rows = 1, .columns = 1};
    const sg_choice box = {.size = sizeof(box), .text = "box lower=0", .arguments = &upper, .argument_count = 1};
    const sg_objective_info info = {
        .size = sizeof(info), .dimension = 1, .flags = SG_OBJECTIVE_CONVEX | SG_OBJECTIVE_MAXIMISE};
    const sg_observer watcher = {.size = sizeof(watcher), .improved = keep_best};
    double watched = 0;

    sg_engine* engine = sg_engine_create(NULL, 0);
    sg_run* run = sg_run_create(engine);
    sg_run_use_callback(run, &info, tent, NULL);
    sg_run_choose(run, SG_KIND_SET, &box);
    sg_run_set_text(run, "start", "0.5");
    sg_run_watch(run, &watcher, &watched);
    const sg_result* result = sg_run_solve(run);
    printf("%s %s=%g value=%g watched=%g\n", result->status, result->names[0], result->x[0], result->value, watched);
    sg_run_destroy(run);
    sg_engine_destroy(engine);
    return 0;
}
