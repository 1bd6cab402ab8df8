/* The assignment problem as the general solver sees it: an objective over arc flows, and
 * all-or-nothing loading as the oracle. Both return NULL when memory runs out. */
#ifndef WD_ASSIGN_PLUGINS_H
#define WD_ASSIGN_PLUGINS_H

#include "assign/router.h"
#include "frankwolfe.h"

fw_objective *wd_objective_plugin(wd_router *router);
fw_oracle *wd_oracle_plugin(wd_router *router);

fw_status wd_plugin_status(wd_status status);

#endif
