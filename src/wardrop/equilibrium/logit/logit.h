/* Logit stochastic equilibrium (Daganzo and Sheffi, 1977; Fisk, 1980), and the place to start
 * reading this folder. docs/logit.md states the model.
 *
 * stages.h first finds the user equilibrium, at which efficient_links.h fixes each destination's
 * routes as a bush. shares.h divides a bush's trips among its routes, loading.h does so for all
 * bushes, and newton.h finds the flows that this loading gives back at their own costs. Classes
 * without <logit> are kept at their user equilibrium by deterministic.h, and mixed.h solves both
 * kinds together. */
#ifndef WD_EQUILIBRIUM_LOGIT_LOGIT_H
#define WD_EQUILIBRIUM_LOGIT_LOGIT_H

#include "equilibrium/workspace.h"

/* The user equilibrium is solved to this gap, so that its noise does not decide which links are
 * efficient. */
static const double WD_GAP_FOR_EFFICIENT_LINKS = 1e-13;

/* Sets the workspace's efficient links, from its flows and bushes. */
wd_status wd_fix_efficient_links(wd_workspace *workspace);

/* Where the search for the equilibrium begins. The better of the two is taken. */
typedef struct {
    bool has_routes;      /* the workspace's flows and bushes are the user equilibrium */
    const double *totals; /* by arc: those of all classes in an earlier solve; or NULL */
} wd_logit_start;

/* Replaces the workspace's flows and bushes by the equilibrium on its efficient links. Notes the
 * iterations and residuals, and writes the gap of the final flows. Sets the outcome to why it would
 * have ended short of the target, unless the router's `abandon` stopped it. */
wd_status wd_find_logit_equilibrium(wd_workspace *workspace, wd_logit_start start,
                                    wd_appraisal *appraisal);

#endif
