/* How unlikely the counts are, given flows: the part of the objective that pulls away from the
 * prior. Arrays "by count" are in the scenario's order. */
#ifndef WD_ESTIMATE_COUNT_MISFIT_H
#define WD_ESTIMATE_COUNT_MISFIT_H

#include "analysis/counts/terms.h"

typedef struct {
    const wd_scenario *scenario; /* borrowed */
    wd_count_terms terms;
    bool *held_out; /* by count: drawn for the holdout, or of weight 0 */
} wd_count_misfit;

/* Draws the holdout by the settings of the problem's scenario, and refuses one that leaves no count
 * to fit. Release the misfit whether or not this succeeds. */
wd_status wd_count_misfit_create(wd_count_misfit *misfit, const wd_problem *problem, wd_log *log);
void wd_count_misfit_release(wd_count_misfit *misfit);

/* Returns the misfit of flows by class and arc. Unless `per_flow` is NULL, adds the gradient to it.
 */
double wd_count_misfit_at(const wd_count_misfit *misfit, const double *flows, double *per_flow);

/* Sets *ratio to the median of count / flow, over the used counts where both are above 0, or to 1
 * if there are none. `counted` has the flows by count. Fails only when memory runs out. */
wd_status wd_count_misfit_median_ratio(const wd_count_misfit *misfit, const double *counted,
                                       double *ratio);

#endif
