/* The services that the host gives each instance. */
#ifndef SUBGRAD_HOST_H
#define SUBGRAD_HOST_H

#include <subgrad/plugin.h>
#include <subgrad/reader.h>

SG_BEGIN_C

typedef struct sg_problem sg_problem;
typedef struct sg_subproblem sg_subproblem;

typedef struct sg_variables {
    uint32_t size;
    int64_t count;
    const char* const* names;
    const double* suggested_lower; /* the objective's suggested box, or NULL */
    const double* suggested_upper;
} sg_variables;

/* A component that another one created. Call it through `component->functions` with `self`. */
typedef struct sg_instance {
    uint32_t size;
    const sg_component* component;
    void* self;
} sg_instance;

enum {
    /* Since 1.1. A method is being measured, so an objective gives no start or point from a solver of its own. */
    SG_HOST_UNAIDED = 1 << 0
};

/* Owned by the host. It and all that its functions return stay valid until the instance is destroyed, unless a comment
 * says less. Call the functions during a call from the host and on its thread; `should_stop` on any thread. */
struct sg_host {
    uint32_t size;
    void* context;                 /* the host's own */
    const sg_variables* variables; /* NULL for objectives and their readers */
    const sg_problem* problem;     /* for methods, steps, projections and observers; else NULL */
    int64_t threads;               /* how many `parallel_for` uses at most */
    int64_t memory;                /* bytes that the process may use */

    /* The validated value of a declared parameter. One with no value gives NaN, 0, "" or an empty list.
     * An undeclared name or a wrong type fails the run. */
    int32_t(SG_CALL* has_value)(const sg_host* host, const char* name);
    double(SG_CALL* real)(const sg_host* host, const char* name);
    int64_t(SG_CALL* integer)(const sg_host* host, const char* name);
    const char*(SG_CALL* text)(const sg_host* host, const char* name);
    const double*(SG_CALL* numbers)(const sg_host* host, const char* name, int64_t* count);

    /* Keeps a copy of the message for the call in progress and gives `status` back: `return host->fail(...)`.
     * To pass on the failure of a call to the host or to a created component, just return its status. */
    sg_status(SG_CALL* fail)(const sg_host* host, sg_status status, const char* message);
    /* The message of the latest failure in this run, valid until the next. */
    const char*(SG_CALL* last_failure)(const sg_host* host);
    /* Tells the user something in one sentence, such as a column that was left out. */
    void(SG_CALL* note)(const sg_host* host, const char* message);
    /* Nonzero once the run is interrupted or out of time. Ask during long work, and then return SG_STOP. */
    int32_t(SG_CALL* should_stop)(const sg_host* host);

    /* A number that appears under `name` in the result. It starts at 0, and instances that ask for one name share it.
     */
    double*(SG_CALL* counter)(const sg_host* host, const char* name);
    /* A number that appears under `name` in each iteration's record. It starts as NaN. Ask for it in `create`. */
    double*(SG_CALL* column)(const sg_host* host, const char* name);

    /* The next 64 bits of this instance's own random sequence, which the run's seed fixes. */
    uint64_t(SG_CALL* random)(const sg_host* host);
    /* Calls `task` for each index below `count`, on any threads, and returns when all have. For results that are the
     * same with any number of threads, split work by its size alone and add the parts up in order. */
    void(SG_CALL* parallel_for)(const sg_host* host, int64_t count, void(SG_CALL* task)(void* data, int64_t index),
                                void* data);

    /* Creates another component for the same problem. `release` destroys it; so does the end of its creator. */
    sg_status(SG_CALL* create)(const sg_host* host, const char* kind, const sg_choice* choice,
                               const sg_instance** instance);
    void(SG_CALL* release)(const sg_host* host, const sg_instance* instance);

    /* Reads the SG_TABLE parameter `name` with the reader that recognises its content. `request` may be NULL.
     * The caller may change the table's values. `release_table` frees it early. */
    sg_status(SG_CALL* read_table)(const sg_host* host, const char* name, const sg_table_request* request,
                                   const sg_table** table);
    void(SG_CALL* release_table)(const sg_host* host, const sg_table* table);
    /* Opens the SG_INPUT parameter `name`: as text, or as bytes where `binary` is nonzero. */
    sg_status(SG_CALL* open_input)(const sg_host* host, const char* name, int32_t binary, const sg_input** input);

    /* Since 1.1. */
    uint64_t flags;
    /* For a method with a `required_minor` of at least 1: creates another, with its own step rule and projection, and
     * writes the problem that it sees. Call the instance as any method, and `release` it. The host stands in between,
     * so it checks that method and names it in a failure. A subproblem that is solved ends with SG_CONVERGED, while
     * SG_STOP means that the whole run is over. */
    sg_status(SG_CALL* create_inner_method)(const sg_host* host, const sg_choice* method,
                                            const sg_subproblem* subproblem, const sg_instance** instance,
                                            const sg_problem** problem);
};

SG_END_C

#endif
