/* The function to minimise. */
#ifndef FRANKWOLFE_OBJECTIVE_H
#define FRANKWOLFE_OBJECTIVE_H

#include <stddef.h>

#include "status.h"

/* Vectors have `dimension` entries. The solver passes only feasible points, and hands any status
 * other than FW_OK back to its caller. */
typedef struct {
    size_t dimension;
    void *state;

    /* Required. Writes f(point) and its gradient. */
    fw_status (*evaluate)(void *state, const double *point, double *value, double *gradient);

    /* Optional. Writes the derivative of f along `direction` at point + step * direction.
     * The default calls `evaluate` there. */
    fw_status (*slope)(void *state, const double *point, const double *direction, double step,
                       double *slope);

    /* Optional. Writes the Hessian at `point` times `direction`, for the conjugate methods.
     * The default takes a difference of gradients. */
    fw_status (*hessian_product)(void *state, const double *point, const double *direction,
                                 double *product);

    /* Optional. Releases `state` when the objective is destroyed. */
    void (*release)(void *state);
} fw_objective;

/* An objective with empty slots, or NULL when memory runs out. */
FW_API fw_objective *fw_objective_create(size_t dimension);
FW_API void fw_objective_destroy(fw_objective *objective);

#endif
