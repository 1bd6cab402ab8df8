/* Lower bounds on total time that hold however loosely a workspace was solved. */
#ifndef WD_OPTIMISE_PROJECTS_TIME_BOUNDS_H
#define WD_OPTIMISE_PROJECTS_TIME_BOUNDS_H

#include "equilibrium/workspace.h"

/* Whether wd_equilibrium_time_bound applies to a solved problem: it is a user equilibrium, routes
 * are chosen by time alone, and all classes have the same PCE. */
bool wd_can_bound_equilibrium_time(const wd_problem *problem);

/* Returns a bound on the total time of the exact equilibrium, from the solve's flows and gap. */
double wd_equilibrium_time_bound(const wd_workspace *solved);

/* Turns a scenario into one whose objective, divided by its classes' one PCE, is nowhere above the
 * total time that the same routes had before: the system optimum with no cost but time, the lowest
 * PCE for all, and U-turns allowed. */
void wd_ask_for_least_time(wd_scenario *scenario);

/* For a solve of such a scenario: returns a bound on the total time of any flows. */
double wd_least_time_bound(const wd_workspace *solved);

/* Writes by link how much that bound rises if the link is taken away. These losses add up. */
void wd_least_time_losses(const wd_workspace *solved, double *losses);

#endif
