/* Solves a scenario whose demand may respond. That begins with the base that elastic demand pivots
 * on, which is solved here and never read from a result. */
#ifndef WD_DEMAND_PIVOT_H
#define WD_DEMAND_PIVOT_H

#include "equilibrium/workspace.h"

/* Does as wd_workspace_find_equilibrium for a prepared workspace, with whatever demand models its
 * scenario has. Refuses models that do not fit their class, and what the memory cannot hold. */
wd_status wd_find_equilibrium_with_demand(wd_workspace *workspace, wd_log *log);

#endif
