/* Turns the gradient of a function of class and turn flows into a gradient by total flows.
 *
 * Equilibrium fixes only the totals of links. Their division among classes and turns is the
 * proportional one (bush/proportion.h), in which a route's share of its OD pair's trips goes with
 * exp(sum of w over its links), for the weights w that give those totals. A change dw moves the
 * flows of class k by C_k dw, where C_k is the covariance of the arcs on its routes, summed over
 * its trips. So a function with the gradient g_k responds to the totals as one would whose gradient
 * u, the same for all classes and 0 on turns without a delay, solves
 *
 *     (sum of C_k) u = sum of C_k g_k        on the arcs whose totals are fixed. */
#ifndef WD_EQUILIBRIUM_DERIVATIVES_TOTAL_GRADIENT_H
#define WD_EQUILIBRIUM_DERIVATIVES_TOTAL_GRADIENT_H

#include "equilibrium/workspace.h"

/* Writes u, by arc, for the bushes of a solved workspace. `per_flow` is g, by class and arc. It
 * takes a linear solve only if g differs between classes, or is not 0 on every turn without a
 * delay. */
wd_status wd_find_total_gradient(wd_workspace *workspace, const double *per_flow, double *per_total,
                                 double *relative_residual);

#endif
