/* Deep copies of a scenario, for the variants of a sweep and for a workspace's checkpoints. A field
 * that owns memory, in a scenario, a network, a demand or their notes, needs a line in copy.c. */
#ifndef WD_MODEL_COPY_H
#define WD_MODEL_COPY_H

#include "model/scenario.h"

/* Copies a scenario that owns its network and demands, or has none yet. The copy shares nothing
 * with it but the settings' callbacks and the pivot. Leaves NULL on failure. */
wd_status wd_scenario_copy(const wd_scenario *scenario, wd_scenario **copy);

/* As wd_scenario_copy, but the copy borrows the classes' demands, and so must not change them. */
wd_status wd_scenario_copy_but_trips(const wd_scenario *scenario, wd_scenario **copy);

/* Exchanges the contents of two scenarios that own their networks. The scenario, the network and
 * the settings of `kept` stay at their addresses, as results and programs point to them, and it
 * counts as changed for every result that was made of it. */
void wd_scenario_exchange(wd_scenario *kept, wd_scenario *other);

#endif
