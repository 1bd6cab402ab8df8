/* Finds where an adjoint is one-sided.
 *
 * A route that is as cheap as those in use, but carries no flow, is about to enter or has just left
 * use. A change that favours it brings it in, and the opposite change does not. That matters only
 * if it differs from the used routes in its sum of g - D v (adjoint.h); otherwise the adjoint would
 * be the same with it. */
#ifndef WD_EQUILIBRIUM_DERIVATIVES_TIED_ROUTES_H
#define WD_EQUILIBRIUM_DERIVATIVES_TIED_ROUTES_H

#include "equilibrium/derivatives/adjoint.h"

/* Marks in `tied`, which is by arc, the arcs on which such routes leave a bush until they rejoin
 * it. It takes one search for shortest paths to every destination. */
wd_status wd_find_tied_routes(wd_workspace *workspace, const wd_adjoint *adjoint, bool *tied);

#endif
