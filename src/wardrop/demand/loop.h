/* The equilibrium of demand and routes together: trips that equal the demand functions of the costs
 * that they cause. The scenario is never changed, so solving again does not compound the response.
 * Only the trip tables of the workspace's problem are. */
#ifndef WD_DEMAND_LOOP_H
#define WD_DEMAND_LOOP_H

#include "equilibrium/workspace.h"

/* Does as wd_workspace_find_equilibrium for a prepared workspace, with whatever demand models its
 * scenario has. `pivot` is NULL unless the scenario is elastic. */
wd_status wd_run_demand_loop(wd_workspace *workspace, const wd_solved_pivot *pivot, wd_log *log);

/* Whether the target bounds a solved workspace's residuals, and its gap where that applies. */
bool wd_meets_target(const wd_workspace *workspace, double target);

/* The gap to which an equilibrium must be solved for its costs to show a residual of this size. */
double wd_gap_for_residual(double residual);

#endif
