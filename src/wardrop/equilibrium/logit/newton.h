/* Newton's method for the totals x of the logit classes, with the other classes' flows held fixed.
 * If y is the loading at the times t(x), equilibrium is x = y. With D the times' slopes, and H the
 * rate at which y falls as they rise, a step d solves
 *
 *     (I + H D) d = y - x.
 *
 * That matrix is symmetric and positive definite in the inner product that D weights, so conjugate
 * gradients solve it, by one pass over the bushes for each product. The step is then shortened
 * until it lowers the function of Sheffi and Powell (1982), whose gradient is D (x - y):
 *
 *     x * t(x) - the integral of t - trips * logsums. */
#ifndef WD_EQUILIBRIUM_LOGIT_NEWTON_H
#define WD_EQUILIBRIUM_LOGIT_NEWTON_H

#include "equilibrium/logit/loading.h"

/* A merit's rounding, as a share of the size of its terms. */
static const double WD_MERIT_ROUNDING = 1e-13;

/* The arrays are by arc. Between calls, the bushes' shares are those of `totals`. */
typedef struct {
    wd_logit_loader *loader;
    double *totals; /* x */
    double *loaded; /* y */
    double *others; /* the flow of the other classes */
    double *times;
    double *slopes;
    double merit;    /* Sheffi and Powell's function */
    double rounding; /* a change in the merit that may be no more than that */
    double misfit;   /* the sum of |y - x|, as a share of that of y */
    double length;   /* the share of the last step that was taken */

    /* Scratch space. */
    double *step;
    double *origin; /* of the line search */
    double *scales; /* the preconditioner */
    double *residual;
    double *direction;
    double *changes;
    double *product;
} wd_logit_newton;

/* Borrows the loader. Release it whether or not this succeeds. */
wd_status wd_logit_newton_create(wd_logit_newton *self, wd_logit_loader *loader);
void wd_logit_newton_release(wd_logit_newton *self);

/* Brings all else up to date with `totals` and `others`, which the caller has set. */
wd_status wd_logit_newton_evaluate(wd_logit_newton *self);

/* Solves the linear system for `step`, with the right side that the caller has put in `residual`,
 * until no more than this share of that is left there. */
wd_status wd_logit_newton_solve(wd_logit_newton *self, double tolerance);

/* Takes one step, which need not lower the misfit by more than the factor `enough`. Sets *gained
 * unless it made no progress beyond rounding. The router's `abandon` may cut it short. */
wd_status wd_logit_newton_step(wd_logit_newton *self, double enough, bool *gained);

/* Takes one whole step in the shares alone. For a large theta, that mends what rounding in the
 * routes' costs has done to them. Evaluate again before any further step. */
wd_status wd_logit_newton_polish(wd_logit_newton *self);

#endif
