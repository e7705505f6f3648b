/* One component of each kind, which together solve a problem with no bundled one. */
#include <subgrad/subgrad.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { N = 2 };

/* Reader: a file "tally ||| |" is a row with the number of strokes in each of two groups. */

static int32_t recognise(const char* head, int64_t length) {
    return length >= 6 && memcmp(head, "tally ", 6) == 0 ? 100 : 0;
}

static sg_status create_row(const sg_host* host, void** self) {
    *self = calloc(N, sizeof(double));
    return *self != NULL ? SG_OK : host->fail(host, SG_FAILED, "out of memory");
}

static sg_status read_row(void* self, const sg_input* input, const sg_table_request* request, sg_table* table) {
    char text[64];
    int64_t count = 0;
    const sg_status status = input->read(input, text, sizeof(text), &count);
    (void)request;
    table->values = self;
    table->rows = 1;
    for (int64_t i = 0; i < count; ++i) {
        table->columns += text[i] == ' ' && table->columns < N;
        if (text[i] == '|' && table->columns > 0) {
            table->values[table->columns - 1] += 1;
        }
    }
    return status;
}

/* Objective: weight times the 1-norm of the distance from that row. It proves that 0 is a bound. */

typedef struct {
    double centre[N];
    double weight;
} Distance;

static sg_status create_distance(const sg_host* host, void** self) {
    const sg_table* table = NULL;
    const sg_status status = host->read_table(host, "data", NULL, &table);
    Distance* distance = status == SG_OK ? malloc(sizeof(Distance)) : NULL;
    if (distance == NULL) {
        return status == SG_OK ? SG_FAILED : status;
    }
    memcpy(distance->centre, table->values, sizeof(distance->centre));
    distance->weight = host->real(host, "weight");
    host->release_table(host, table);
    *self = distance;
    return SG_OK;
}

static sg_status describe_distance(void* self, sg_objective_info* info) {
    static const char* const names[N] = {"east", "north"};
    (void)self;
    info->dimension = N;
    info->flags = SG_OBJECTIVE_CONVEX;
    info->names = names;
    return SG_OK;
}

static sg_status evaluate(void* self, int64_t n, const double* x, double* value, double* subgradient) {
    const Distance* distance = self;
    *value = 0;
    for (int64_t i = 0; i < n; ++i) {
        *value += distance->weight * fabs(x[i] - distance->centre[i]);
        if (subgradient != NULL) {
            subgradient[i] = copysign(distance->weight, x[i] - distance->centre[i]);
        }
    }
    return SG_OK;
}

static sg_status prove(void* self, int64_t n, const double* x, sg_proof* proof) {
    (void)self, (void)n, (void)x;
    proof->bound = 0;
    return SG_OK;
}

static const void* ability(void* self, const char* id) {
    static const sg_proof_ability table = {sizeof(table), prove};
    (void)self;
    return strcmp(id, SG_ABILITY_PROOF) == 0 ? &table : NULL;
}

/* Set: x <= top. */

static sg_status violation(void* self, int64_t n, const double* x, double* amount) {
    const sg_host* host = self;
    const double* top = host->numbers(host, "top", &n);
    *amount = fmax(0, fmax(x[0] - top[0], x[1] - top[1]));
    return SG_OK;
}

static sg_status clip(void* self, int64_t n, const double* v, double* nearest) {
    const sg_host* host = self;
    const double* top = host->numbers(host, "top", &n);
    nearest[0] = fmin(v[0], top[0]);
    nearest[1] = fmin(v[1], top[1]);
    return SG_OK;
}

/* Projection: the set's own, counted. */

static sg_status project(void* self, int64_t n, const double* u, const double* v, double* w) {
    const sg_host* host = self;
    (void)u;
    *host->counter(host, "projections") += 1;
    return host->problem->project_exactly(host->problem, n, v, w);
}

/* Step rule: a quarter, five times. */

static sg_status choose(void* self, const sg_step_state* state, sg_step_choice* choice) {
    (void)self;
    choice->step = 0.25;
    choice->outcome = state->iteration > 5 ? SG_STALLED : SG_RUNNING;
    return SG_OK;
}

/* Method: projected subgradient steps. */

typedef struct {
    const sg_problem* problem;
    double x[N];
    int64_t iterations;
} Walk;

static sg_status create_walk(const sg_host* host, void** self) {
    Walk* walk = calloc(1, sizeof(Walk));
    if (walk == NULL) {
        return SG_FAILED;
    }
    walk->problem = host->problem;
    *self = walk;
    return SG_OK;
}

static sg_status start(void* self, int64_t n, const double* x) {
    memcpy(((Walk*)self)->x, x, (size_t)n * sizeof(double));
    return SG_OK;
}

static sg_status iterate(void* self, sg_iteration* iteration) {
    Walk* walk = self;
    const sg_problem* problem = walk->problem;
    double g[N];
    sg_evaluation at = {.size = sizeof(at)};
    sg_step_choice choice = {.size = sizeof(choice)};
    sg_status status = problem->evaluate(problem, N, walk->x, 0, g, &at);
    const sg_step_state state = {.size = sizeof(state), .iteration = ++walk->iterations, .n = N, .x = walk->x};
    status = status == SG_OK ? problem->choose_step(problem, &state, &choice) : status;
    if (status != SG_OK) {
        return status;
    }
    iteration->outcome = choice.outcome;
    const double u[N] = {walk->x[0], walk->x[1]};
    const double v[N] = {u[0] - choice.step * g[0], u[1] - choice.step * g[1]};
    return problem->project(problem, N, u, v, walk->x);
}

/* Observer: counts the records. */

static sg_status record(void* self, const sg_record* latest) {
    const sg_host* host = self;
    *host->counter(host, "last_record") = (double)latest->iteration;
    return SG_OK;
}

static const sg_parameter of_distance[] = {{sizeof(sg_parameter), "data", SG_TABLE, NULL, NULL, "The centre."},
                                           {sizeof(sg_parameter), "weight", SG_REAL, "2", "(0, inf)", "A factor."}};
static const sg_parameter of_set[] = {{sizeof(sg_parameter), "top", SG_POINT, NULL, NULL, "Upper bounds."}};

static const sg_reader reader = {sizeof(reader), recognise, read_row, 0};
static const sg_objective objective = {sizeof(objective), describe_distance, evaluate};
static const sg_set set = {sizeof(set), NULL, violation, clip, NULL};
static const sg_projection projection = {sizeof(projection), project, NULL};
static const sg_step step = {sizeof(step), choose, NULL};
static const sg_method method = {sizeof(method), start, iterate, NULL, SG_METHOD_USES_PROJECTION, "released"};
static const sg_observer observer = {sizeof(observer), NULL, record, NULL, NULL, 0};

#define RELEASED(table) .size = sizeof(sg_component), .kind = #table, .name = "released", .functions = &(table)
static const sg_component all[] = {
    {RELEASED(reader), .create = create_row, .destroy = free},
    {RELEASED(objective), .parameters = of_distance, .parameter_count = 2, .create = create_distance, .destroy = free,
     .ability = ability},
    {RELEASED(set), .parameters = of_set, .parameter_count = 1},
    {RELEASED(projection), .needs = SG_TRAIT_PROJECTION},
    {RELEASED(step)},
    {RELEASED(method), .needs = SG_TRAIT_SUBGRADIENTS, .create = create_walk, .destroy = free},
    {RELEASED(observer)},
};

SG_PLUGIN(&all[0], &all[1], &all[2], &all[3], &all[4], &all[5], &all[6])
