/* A lower bound on the objective of <decide>. No toll can do better than to route every trip for
 * the least total time, so the bound is the least of that time plus the costs, over routes and
 * capacities together. docs/optimisation.md says where it is weaker than that, and why. */
#ifndef WD_OPTIMISE_DECISION_BOUND_H
#define WD_OPTIMISE_DECISION_BOUND_H

#include "optimise/decision_space.h"

/* Sets the space's lower bound, or warns of why there is none. A point must have been evaluated.
 * Writes to `point` the capacities that the bound is for, with every toll at its least. */
wd_status wd_bound_decisions(wd_decision_space *space, double *point);

/* Leaves in the workspace the flows of least total time in passenger-car equivalents, whatever the
 * tolls and distances. Clears *found if the search is stopped, or that problem is not convex. */
wd_status wd_solve_for_least_time(wd_decision_space *space, bool *found);

#endif
