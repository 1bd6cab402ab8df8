/* The classes without <logit>, in a scenario where others have it. They make a problem of their
 * own, in which the logit classes' flows are preloads, and block-pairwise solves it. */
#ifndef WD_EQUILIBRIUM_LOGIT_DETERMINISTIC_H
#define WD_EQUILIBRIUM_LOGIT_DETERMINISTIC_H

#include "equilibrium/bush/block_pairwise.h"
#include "equilibrium/workspace.h"

/* It must not move, since its router points to its problem. A zeroed one may be released. */
typedef struct {
    wd_workspace *workspace;
    wd_problem problem;  /* owns its roads and its list of classes, and borrows all else */
    size_t *whole_class; /* by class: its index in the workspace */
    wd_router router;
    wd_block_pairwise *method;
    double *flows; /* by its own class and arc, as are the costs */
    double *costs;
} wd_deterministic_part;

/* Whether any class without <logit> has trips to assign. */
bool wd_has_deterministic_part(const wd_problem *problem);

/* Starts from the workspace's bushes and flows if `has_routes`, and otherwise cold. Release the
 * part whether or not this succeeds. */
wd_status wd_deterministic_create(wd_deterministic_part *self, wd_workspace *workspace,
                                  bool has_routes);
void wd_deterministic_release(wd_deterministic_part *self);

/* Finds their equilibrium beside these totals of the logit classes. Writes the flows to the
 * workspace, and their totals to `own_totals`. Both totals are by arc. */
wd_status wd_deterministic_solve(wd_deterministic_part *self, const double *logit_totals,
                                 double *own_totals);

/* Divides their flows among classes and routes by greatest entropy, if any result depends on that.
 * Solve again afterwards. */
wd_status wd_deterministic_make_proportional(wd_deterministic_part *self);

/* Measures the relative gap of these classes alone, at the workspace's flows. */
wd_status wd_deterministic_measure(wd_deterministic_part *self, double *gap);

/* Exchanges the part's bushes for the workspace's. It can solve only while it has its own. */
void wd_deterministic_exchange_routes(const wd_deterministic_part *self);

#endif
