#include "exchange.h"

#include <math.h>
#include <string.h>

sg_status sg_python_evaluate(void* self, int64_t n, const double* x, double* value, double* subgradient) {
    sg_python_exchange* exchange = self;
    const size_t bytes = (size_t)n * sizeof(double);
    /* A call for the value alone is often followed by a full call there, which need not start over. */
    const int completes_pair = exchange->awaits_full_call && subgradient != NULL && memcmp(exchange->x, x, bytes) == 0;
    sg_status status = SG_OK;
    if (completes_pair && !exchange->has_subgradient && exchange->find_subgradient != NULL) {
        status = exchange->find_subgradient();
    } else if (!completes_pair || !exchange->has_subgradient) {
        memcpy(exchange->x, x, bytes);
        exchange->has_subgradient = subgradient != NULL || exchange->find_value == NULL;
        status = exchange->has_subgradient ? exchange->find_both() : exchange->find_value();
    }
    const int is_defined = status == SG_OK && isfinite(*exchange->value);
    exchange->awaits_full_call = is_defined && subgradient == NULL;
    *value = *exchange->value;
    if (is_defined && subgradient != NULL) {
        memcpy(subgradient, exchange->subgradient, bytes);
    }
    return status;
}
