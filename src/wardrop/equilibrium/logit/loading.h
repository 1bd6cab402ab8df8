/* The passes over the blocks of all logit classes. They go through the workspace's router, so their
 * sums do not depend on the threads. The blocks' routes are the workspace's own bushes, where the
 * analyses find them. "Totals" are by arc, and are those of the logit classes alone. */
#ifndef WD_EQUILIBRIUM_LOGIT_LOADING_H
#define WD_EQUILIBRIUM_LOGIT_LOADING_H

#include "equilibrium/workspace.h"

typedef struct {
    wd_workspace *workspace;
    bool *is_logit;         /* by block */
    double *logsum_costs;   /* by block: its trips times their logsums, at the last loading */
    double *scratch;        /* for each worker */
    double *sums;           /* by class and arc: what the last pass added up */
    double *costs;          /* by class and arc: scratch space */
    const double *argument; /* of the pass in hand */
    /* While this is above 0, the responses include the other classes, as if it were their theta. */
    double stiff_theta;
} wd_logit_loader;

/* Replaces the bushes of the logit classes by those of the workspace's efficient links. Release the
 * loader whether or not this succeeds. */
wd_status wd_logit_loader_create(wd_logit_loader *loader, wd_workspace *workspace);
void wd_logit_loader_release(wd_logit_loader *loader);

/* Sets the shares for these times, which are by arc. Writes the totals that follow, and the cost of
 * all trips by their logsums. */
wd_status wd_logit_load(wd_logit_loader *loader, const double *times, double *totals,
                        double *logsum_cost);

/* Writes the rate at which the totals fall as the times rise by `changes`, at the present shares.
 */
wd_status wd_logit_respond(wd_logit_loader *loader, const double *changes, double *totals);

/* Writes a bound on the rate at which each arc's total falls as its own time rises. */
wd_status wd_logit_bound_response(wd_logit_loader *loader, double *totals);

/* Moves the shares by small changes of the times, as wd_logit_shift_shares does. */
wd_status wd_logit_shift(wd_logit_loader *loader, const double *changes);

/* Makes the workspace's flows of the logit classes those of the present shares, and measures their
 * residual: how far the loading at their own costs is from them, summed over the classes and links,
 * as a share of their sum. */
wd_status wd_logit_adopt_flows(wd_logit_loader *loader, double *residual);

#endif
