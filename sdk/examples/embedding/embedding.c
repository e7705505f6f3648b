/* Minimises a function of this program, |x - 1| + 2 |y + 3|, over a box. */
#include <subgrad/engine.h>

#include <math.h>
#include <stdio.h>

static sg_status SG_CALL evaluate(void* data, int64_t n, const double* x, double* value, double* subgradient) {
    const double* centre = data;
    *value = 0;
    for (int64_t i = 0; i < n; ++i) {
        const double weight = (double)(i + 1);
        *value += weight * fabs(x[i] - centre[i]);
        if (subgradient != NULL) {
            subgradient[i] = copysign(weight, x[i] - centre[i]);
        }
    }
    return SG_OK;
}

int main(void) {
    double centre[] = {1, -3};
    const sg_objective_info info = {.size = sizeof(info), .dimension = 2, .flags = SG_OBJECTIVE_CONVEX};

    sg_engine* engine = sg_engine_create(NULL, 0);
    sg_run* run = sg_run_create(engine);
    sg_run_use_callback(run, &info, evaluate, centre);
    sg_run_choose_text(run, "set", "box lower=-2 upper=2");

    const sg_result* result = sg_run_solve(run);
    const int has_point = result->x != NULL;
    printf("%s: %s\n", result->status, result->message);
    if (has_point) {
        printf("f(%.3f, %.3f) = %.3f\n", result->x[0], result->x[1], result->value);
    }

    sg_run_destroy(run);
    sg_engine_destroy(engine);
    return has_point ? 0 : 1;
}
