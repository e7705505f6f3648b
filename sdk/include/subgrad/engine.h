/* The embedding API: link the subgrad library and solve from your own program. */
#ifndef SUBGRAD_ENGINE_H
#define SUBGRAD_ENGINE_H

#include <subgrad/subgrad.h>

#if defined(_WIN32) && !defined(SG_BUILDING_ENGINE)
#define SG_API __declspec(dllimport)
#else
#define SG_API SG_EXPORT
#endif

SG_BEGIN_C

/* The loaded plugins. Any number of threads may share one engine. */
typedef struct sg_engine sg_engine;
/* One problem and its solution. One thread at a time uses it, except where a comment says more. */
typedef struct sg_run sg_run;

SG_API const char* SG_CALL sg_version(void);

/* `paths` are folders or single libraries. They are searched before SUBGRAD_PLUGIN_PATH, the user's data folder and the
 * bundled plugins, and loaded at first use. Gives NULL only when memory is short. */
SG_API sg_engine* SG_CALL sg_engine_create(const char* const* paths, int64_t path_count);
/* Destroy its runs first. Accepts NULL. */
SG_API void SG_CALL sg_engine_destroy(sg_engine* engine);
/* Adds components that are part of the program, ahead of all others. `plugin` must outlive the engine.
 * Call it before the engine's first use. A faulty plugin appears among the catalogue's rejections. */
SG_API void SG_CALL sg_engine_add(sg_engine* engine, const sg_plugin* plugin);

typedef struct sg_listing {
    uint32_t size;
    const char* kind;
    const char* name;
    const sg_component* component; /* NULL for an optional component that is not there */
    const char* library;
    const char* hidden_by;   /* the library whose component of this name wins, or NULL */
    const char* unavailable; /* why `component` is NULL, and what to install */
} sg_listing;

typedef struct sg_catalogue {
    uint32_t size;
    const sg_listing* listings; /* by kind, then name, then search order */
    int64_t listing_count;
    const char* const* rejections; /* a sentence for each library or component that was refused */
    int64_t rejection_count;
    const char* const* search_path;
    int64_t search_path_count;
} sg_catalogue;

/* Loads every library, optional ones too. The engine owns the result. Gives NULL only when memory is short. */
SG_API const sg_catalogue* SG_CALL sg_engine_catalogue(sg_engine* engine);

/* Gives NULL only when memory is short. The functions that set a run up copy their arguments unless a comment says
 * otherwise, and any mistake in them becomes the result of sg_run_solve or sg_run_evaluate. */
SG_API sg_run* SG_CALL sg_run_create(sg_engine* engine);
SG_API void SG_CALL sg_run_destroy(sg_run* run);

/* Chooses the objective, set, method, step or projection, replacing an earlier choice, or adds a constraint or an
 * observer. */
SG_API void SG_CALL sg_run_choose(sg_run* run, const char* kind, const sg_choice* choice);
/* Sets start, max-iterations, max-evaluations, time-limit, target, tolerance, seed or threads, or one of these:
 *   command        the text that observers get as sg_run_info.command
 *   option-prefix  what the program's users type before an option's name, for messages (since 1.1)
 *   aided          false to keep an objective's own solver from helping the method (since 1.1) */
SG_API void SG_CALL sg_run_set(sg_run* run, const sg_argument* option);
/* The same two for plain text: sg_run_choose_text(run, "set", "ball radius=2"), sg_run_set_text(run, "seed", "7"). */
SG_API void SG_CALL sg_run_choose_text(sg_run* run, const char* kind, const char* text);
SG_API void SG_CALL sg_run_set_text(sg_run* run, const char* option, const char* text);

/* Makes a function of the program the objective; it gets `data` as its `self`.
 * `info` is copied, but what its members point to must outlive the run. */
SG_API void SG_CALL sg_run_use_callback(sg_run* run, const sg_objective_info* info, sg_evaluate_function evaluate,
                                        void* data);
/* Since 1.1. Adds functions of the program as a constraint; they get `data` as their `self`. */
SG_API void SG_CALL sg_run_constrain(sg_run* run, const sg_constraint* constraint, void* data);
/* Adds functions of the program as an observer; they get `data` as their `self`. */
SG_API void SG_CALL sg_run_watch(sg_run* run, const sg_observer* observer, void* data);

/* Each function may be NULL. They are called on the solving thread. */
typedef struct sg_listener {
    uint32_t size;
    void(SG_CALL* note)(void* data, const char* message);
    /* Progress through a file. `total` is -1 where unknown, and equals `done` at the end. */
    void(SG_CALL* reading)(void* data, const char* file, int64_t done, int64_t total);
} sg_listener;
SG_API void SG_CALL sg_run_listen(sg_run* run, const sg_listener* listener, void* data);

/* Reads a text file as the engine reads all text (see sg_input), and refuses it as an output of this run.
 * The run owns `*text`, which on failure is the message. */
SG_API sg_status SG_CALL sg_run_read_text(sg_run* run, const char* path, const char** text);

/* A run does one of these, once; a further call to either gives the same result. The run owns the result, which is
 * never NULL. */
SG_API const sg_result* SG_CALL sg_run_solve(sg_run* run);
/* The objective's value and subgradient at the start, and the constraints' values. */
SG_API const sg_result* SG_CALL sg_run_evaluate(sg_run* run);

/* Instead of solving, creates the chosen component of `kind` with all that it depends on, and hands it to the program:
 * for checkers and other tools. `*problem` is NULL for a reader. The run owns all that is written,
 * and `*message` says why where the status is not SG_OK. Such a run cannot be solved or evaluated. */
SG_API sg_status SG_CALL sg_run_instantiate(sg_run* run, const char* kind, const sg_instance** instance,
                                            const sg_problem** problem, const char** message);

/* Asks the run to end with its best point. Any thread or a signal handler may call it. */
SG_API void SG_CALL sg_run_interrupt(sg_run* run);

/* These two are for a thread that watches over native code which the engine cannot stop.
 * Nonzero when a method keeps evaluating after SG_STOP, or when polling has seen an interrupt go unheeded for 2 s. */
SG_API int32_t SG_CALL sg_run_is_stuck(sg_run* run);
/* Ends the observers and gives the result so far, naming the component that was running. `crash` completes
 * "... crashed with", or is NULL for a stuck run. Report the result and end the process without destroying the run. */
SG_API const sg_result* SG_CALL sg_run_abandon(sg_run* run, const char* crash);

SG_END_C

#endif
