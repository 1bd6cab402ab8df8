/* The gradients of wardrop/sensitivity.h, for functions that the public ones cannot state. */
#ifndef WD_ANALYSIS_GRADIENT_H
#define WD_ANALYSIS_GRADIENT_H

#include "wardrop/sensitivity.h"

/* Differentiates a function of the flows on all arcs, turns among them. `per_flow` is by class and
 * arc, per passenger-car equivalent, as equilibrium/problem.h lays flows out. Leaves NULL on
 * failure. */
wd_status wd_differentiate_by_arcs(wd_workspace *workspace, const double *per_flow,
                                   wd_gradient **gradient, wd_log *log);

#endif
