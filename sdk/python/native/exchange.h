/* An objective in Python gets and gives its numbers in arrays that it made once. Wrapping the engine's own pointers at
 * each evaluation would double what the package costs. */
#ifndef SUBGRAD_PYTHON_EXCHANGE_H
#define SUBGRAD_PYTHON_EXCHANGE_H

#include <subgrad/base.h>

typedef struct sg_python_exchange {
    uint32_t size;
    double* x;
    double* value;
    double* subgradient;
    /* Each writes what its name says, at x. The last follows `find_value`. Either of those two may be NULL. */
    sg_status (*find_both)(void);
    sg_status (*find_value)(void);
    sg_status (*find_subgradient)(void);
    int32_t awaits_full_call; /* the latest call was for the value alone */
    int32_t has_subgradient;
} sg_python_exchange;

/* An sg_evaluate_function whose `self` is an sg_python_exchange. */
SG_EXTERN_C SG_EXPORT sg_status sg_python_evaluate(void* self, int64_t n, const double* x, double* value,
                                                   double* subgradient);

#endif
