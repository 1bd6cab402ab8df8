/* Newton's method for logit classes beside deterministic ones. Solving each kind in turn would
 * crawl, since the deterministic classes undo most of what the others do to the times.
 *
 * The unknowns are the times u at which the logit classes are loaded. The deterministic classes are
 * always at their equilibrium beside that loading, which gives the true times t. A step aims at
 * u = t, and expects those classes to respond as if by logit on their present routes, with a far
 * larger theta. It is shortened until it lowers Fisk's (1980) objective, which is Beckmann's less
 * the entropy of the logit routes over theta. */
#ifndef WD_EQUILIBRIUM_LOGIT_MIXED_H
#define WD_EQUILIBRIUM_LOGIT_MIXED_H

#include "equilibrium/logit/deterministic.h"
#include "equilibrium/logit/newton.h"

/* The arrays are by arc. Between calls, the workspace has the flows of `times`. A zeroed one may be
 * released. */
typedef struct {
    wd_logit_newton *newton; /* has the totals of both kinds of class, and their true times */
    wd_deterministic_part part;
    double stiff_theta; /* that the deterministic classes are expected to have */
    double *times;      /* u */
    double *origin;     /* of the line search */
    double *step;
    double merit;    /* Fisk's objective */
    double rounding; /* a change in it that may be no more than that */
    double residual; /* of the logit classes */
} wd_logit_mixed;

/* Borrows Newton's method, and starts the deterministic classes as wd_deterministic_create does.
 * Release it whether or not this succeeds. */
wd_status wd_logit_mixed_create(wd_logit_mixed *self, wd_logit_newton *newton, bool has_routes);
void wd_logit_mixed_release(wd_logit_mixed *self);

/* Solves the logit classes with the others' flows held fixed, and then the others. That never
 * raises the objective. It is how to begin, and what to do where a step falls short. */
wd_status wd_logit_mixed_take_turns(wd_logit_mixed *self);

/* Makes the deterministic classes' flows proportional, and brings them to equilibrium again. */
wd_status wd_logit_mixed_make_proportional(wd_logit_mixed *self);

/* Takes one step, and writes the share of it that was taken, which is 0 if none would do. */
wd_status wd_logit_mixed_step(wd_logit_mixed *self, double *length);

#endif
