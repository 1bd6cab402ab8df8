/* Solves A x = b for a symmetric, positive semidefinite A that is known only by its products, by
 * conjugate residuals (Stiefel, 1955) with a diagonal preconditioner.
 *
 * The systems of this folder are singular, since routes overlap. Conjugate gradients would diverge
 * on them once only rounding is left, whereas here the residual never rises. */
#ifndef WD_EQUILIBRIUM_DERIVATIVES_CONJUGATE_RESIDUALS_H
#define WD_EQUILIBRIUM_DERIVATIVES_CONJUGATE_RESIDUALS_H

#include <stddef.h>

#include "wardrop/log.h"

typedef struct {
    size_t dimension;
    /* Writes A times `vector` to `product`. */
    wd_status (*multiply)(void *state, const double *vector, double *product);
    void *state;
    /* About 1 over A's diagonal. An unknown that has 0 here stays 0, and its equation is ignored.
     */
    const double *preconditioner;
    double tolerance; /* of the residual, as a share of the right side */
    size_t max_iterations;
} wd_linear_system;

/* Writes the solution, and the share of the right side that it leaves unexplained. That is above
 * the tolerance if the iterations ran out, or if the system has no solution. */
wd_status wd_solve_by_conjugate_residuals(const wd_linear_system *system, const double *right_side,
                                          double *solution, double *relative_residual);

#endif
