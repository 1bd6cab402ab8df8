/* The function f to minimise. For one of your own, call fw_objective_create and fill in `state` and
 * `evaluate`; the other slots only make some methods faster. Three quadratics are ready-made. */
#ifndef FRANKWOLFE_OBJECTIVE_H
#define FRANKWOLFE_OBJECTIVE_H

#include <stdbool.h>
#include <stddef.h>

#include "atom.h"
#include "matrix.h"

/* Vectors have `dimension` entries. The solver passes only points that are feasible but for
 * rounding, and hands any status other than FW_OK back to its caller. */
typedef struct {
    size_t dimension;
    void *state; /* passed to every slot */

    /* Required. Writes f(point) and its gradient. */
    fw_status (*evaluate)(void *state, const double *point, double *value, double *gradient);

    /* Optional. Writes the derivative of f along `direction` at point + step * direction.
     * The default calls `evaluate` there. */
    fw_status (*slope)(void *state, const double *point, const double *direction, double step,
                       double *slope);

    /* Optional. Writes the Hessian at `point` times `direction`, for the conjugate and
     * corrective methods. The default takes a difference of gradients. */
    fw_status (*hessian_product)(void *state, const double *point, const double *direction,
                                 double *product);

    /* For a quadratic f only, and optional. Writes its constant Hessian times `vector`, which
     * fw_atom_entries can read. The solver then updates the gradient in place of evaluating it,
     * takes exact steps in closed form, and has no use for the two slots above. */
    fw_status (*multiply)(void *state, const fw_atom *vector, fw_atom *product);

    /* Optional. Releases `state` when the objective is destroyed. */
    void (*release)(void *state);

    /* Optional, for an `evaluate` that is inexact: the delta of a (delta, L) oracle (Devolder,
     * Glineur and Nesterov, 2014). The value and gradient that it writes at x must satisfy
     *
     *     0 <= f(y) - value - <gradient, y - x> <= L |y - x|^2 / 2 + error
     *
     * for all feasible y and some L. The solver adds it to the gap, which so still bounds
     * f(x) - f*. `evaluate` may set it anew in each call. It must be 0 with `multiply`, and on an
     * unbounded set. */
    double error;

    /* The library's own objectives describe their structure here. Leave this NULL. */
    const struct fw_by_blocks *by_blocks;
} fw_objective;

/* An objective with empty slots, or NULL when memory runs out. */
FW_API fw_objective *fw_objective_create(size_t dimension);
FW_API void fw_objective_destroy(fw_objective *objective);

/* Three quadratics. A NULL vector is zero. Matrices are borrowed, and must outlive the objective.
 */

/* |x - target|^2 / 2 */
FW_API fw_status fw_objective_create_distance(size_t dimension, const double *target,
                                              fw_objective **objective);

/* x'Qx / 2 + <linear, x>, for a symmetric Q that need not be definite. */
FW_API fw_status fw_objective_create_quadratic(const fw_matrix *hessian, const double *linear,
                                               fw_objective **objective);

/* |Ax - target|^2 / 2 + <linear, x>. With `intercept`, the residual is taken less its mean.
 * Without, a step costs only the rows that its columns touch. */
FW_API fw_status fw_objective_create_least_squares(const fw_matrix *matrix, const double *target,
                                                   const double *linear, bool intercept,
                                                   fw_objective **objective);

#endif
