/* What a scenario asks of its routing graph: which junctions are split, and which nodes and links
 * must not vanish into chains. */
#ifndef WD_EQUILIBRIUM_SCENARIO_GRAPH_H
#define WD_EQUILIBRIUM_SCENARIO_GRAPH_H

#include "model/scenario.h"
#include "paths/graph.h"

/* Does as wd_graph_update, for a scenario whose settings have their defaults filled in. With
 * `unreduced`, or under <logit>, whose efficient links depend on every node, each element is an arc
 * of its own. Otherwise that is sure only of the links that the scenario singles out, and of the
 * turns between them. Closures change the graph only where U-turns are banned, by
 * making dead ends. */
wd_status wd_update_graph_for(wd_graph *graph, const wd_scenario *scenario,
                              const wd_settings *settings, bool unreduced, bool *rebuilt,
                              wd_log *log);

#endif
