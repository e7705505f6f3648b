/* Versions, statuses and the rules that hold for every header of the ABI.
 *
 * Growth:  every struct starts with `size`, which its owner sets to sizeof the struct, and grows only at its end.
 *          No struct ends in padding, where a new member could hide from `size`.
 *          Test a member that is newer than version 1.0 with SG_HAS_MEMBER before reading or writing it.
 *          An array of structs is walked in strides of its first element's `size`.
 * Memory:  whoever allocates, frees. A pointer argument is valid during the call only, unless its comment says more.
 *          An input vector and an output vector never overlap.
 * Text:    UTF-8, ended by a zero byte. Paths are UTF-8 on Windows too.
 * Threads: one instance is called by one thread at a time. Separate instances may run at once, so keep no global state.
 * Errors:  no exception and no longjmp crosses a call. */
#ifndef SUBGRAD_BASE_H
#define SUBGRAD_BASE_H

#include <stddef.h>
#include <stdint.h>

#define SG_ABI_MAJOR 1
#define SG_ABI_MINOR 1

#ifdef __cplusplus
#define SG_EXTERN_C extern "C"
#define SG_BEGIN_C extern "C" {
#define SG_END_C }
#else
#define SG_EXTERN_C
#define SG_BEGIN_C
#define SG_END_C
#endif

/* SG_CALL is the calling convention: C's default on every platform. */
#ifdef _WIN32
#define SG_CALL __cdecl
#define SG_EXPORT __declspec(dllexport)
#else
#define SG_CALL
#define SG_EXPORT __attribute__((visibility("default")))
#endif

#define SG_HAS_MEMBER(pointer, type, member) ((pointer)->size > offsetof(type, member))

/* How one call went. How a run ended is an sg_outcome; the signs differ so that neither passes for the other.
 * Attach a message with sg_host.fail. */
typedef int32_t sg_status;
enum {
    SG_OK = 0,
    SG_UNDEFINED = -1, /* no result at this point; the caller may try another */
    SG_STOP = -2,      /* the run is ending: return this status without further work */
    SG_INVALID = -3,   /* the user's input is wrong */
    SG_FAILED = -4     /* the instance is broken, and will only be destroyed */
};

/* What a problem offers (sg_problem.traits) and what a component needs of it (sg_component.needs). */
typedef uint64_t sg_traits;
enum {
    SG_TRAIT_SUBGRADIENTS = 1 << 0, /* the objective gives subgradients */
    SG_TRAIT_EPSILON = 1 << 1,      /* it can trade a subgradient's accuracy for work */
    SG_TRAIT_CONVEX = 1 << 2,       /* the function that methods minimise is convex */
    SG_TRAIT_PRECONDITIONER = 1 << 3,
    SG_TRAIT_PROOF = 1 << 4,        /* the objective can prove bounds */
    SG_TRAIT_MAXIMISATION = 1 << 5, /* values are the negatives of the user's */
    SG_TRAIT_PROJECTION = 1 << 6,   /* the set has an exact projection */
    SG_TRAIT_LMO = 1 << 7,          /* the set has a linear minimisation oracle */
    SG_TRAIT_BOUNDED = 1 << 8,
    SG_TRAIT_BOX = 1 << 9,   /* the set is exactly its lower and upper bounds, which may be infinite */
    SG_TRAIT_FREE = 1 << 10, /* the set is the whole space */
    /* Since 1.1. The problem has constraint functions, and is only for a method that `handles` this trait. */
    SG_TRAIT_CONSTRAINTS = 1 << 11
};

#endif
