/* The derivatives of a function J of the equilibrium flows, by the adjoint method (Tobin and
 * Friesz, 1988; Josefsson and Patriksson, 2007, for where they exist).
 *
 * Let B have a column for each balanced segment pair, with -1 on one side and +1 on the other, and
 * let D be the arcs' slopes. Costs e that are added to the arcs move the flows by the B y that
 * balances every pair again: B' (D B y + e) = 0. With g the gradient of J in the flows, J then
 * changes by -e' v, where
 *
 *     v = B (B' D B)^+ B' g
 *
 * is the same for every e. One more trip changes J by the mean of g - D v along its routes. */
#ifndef WD_EQUILIBRIUM_DERIVATIVES_ADJOINT_H
#define WD_EQUILIBRIUM_DERIVATIVES_ADJOINT_H

#include "equilibrium/workspace.h"

/* Flows are in passenger-car equivalents. A zeroed one is empty. */
typedef struct {
    /* By class and arc: the derivative of J by a cost that is added for that class. Classes that
     * share a segment pair have no derivative each, and divide theirs by their flows on it. */
    double *per_cost;
    double *per_total;   /* by arc: g, as a gradient by total flows */
    double *cost_shifts; /* by arc: D v */
    double residual;     /* the larger relative one of the linear solves */
} wd_adjoint;

/* Solves for the gradient `per_flow`, which is by class and arc, at a workspace that has bushes.
 * Adding any multiple of a class's costs to its gradient changes nothing but the effect of
 * rounding, so leave such terms out. Release the adjoint whether or not this succeeds. */
wd_status wd_adjoint_solve(wd_adjoint *adjoint, wd_workspace *workspace, const double *per_flow);

/* Frees its arrays. */
void wd_adjoint_release(wd_adjoint *adjoint);

/* Sets `parts`, which is by arc and zeroed, where the least toll would part classes with different
 * toll factors, because no flows could then keep all their segment pairs balanced. */
wd_status wd_find_parting_tolls(wd_workspace *workspace, bool *parts);

#endif
