/* Minimises a smooth convex function without constraints by L-BFGS (Liu and Nocedal, 1989), to make
 * flows proportional (proportion.h). It needs only the function's gradient, never its value. */
#ifndef WD_EQUILIBRIUM_BUSH_QUASI_NEWTON_H
#define WD_EQUILIBRIUM_BUSH_QUASI_NEWTON_H

#include <stdbool.h>
#include <stddef.h>

#include "wardrop/log.h"

/* The function to minimise, and when to stop. */
typedef struct {
    size_t dimension;
    /* Writes the gradient at `point`. A failure ends the search, and is passed on. */
    wd_status (*gradient)(void *state, const double *point, double *gradient);
    /* Asked before each iteration; true ends the search. */
    bool (*must_stop)(void *state);
    void *state; /* handed to both functions */
    /* By coordinate: an estimate of the Hessian's diagonal. `gradient` may update it. */
    const double *scales;
    double tolerance; /* on each entry of the gradient divided by its scale */
    int max_iterations;
} wd_quasi_newton;

/* Improves `point`, which has `dimension` entries, until the tolerance is met, no step makes
 * progress, or the search must stop. All of those return WD_OK, and the last gradient that was
 * asked for is then the one at `point`. */
wd_status wd_minimize_by_quasi_newton(const wd_quasi_newton *search, double *point);

#endif
