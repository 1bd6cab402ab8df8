/* What the turns of the routing graph are like for one class: the network's rules for it, and the
 * setting that bans U-turns. */
#ifndef WD_EQUILIBRIUM_CLASS_TURNS_H
#define WD_EQUILIBRIUM_CLASS_TURNS_H

#include "model/scenario.h"
#include "paths/graph.h"

/* Returns whether the graph must be split for U-turns. In a network without rules for turns no
 * shortest route has one, so there they need no ban. */
static inline bool wd_must_ban_u_turns(const wd_network *network, const wd_settings *settings) {
    return !settings->u_turns && network->turns.count > 0;
}

/* Writes a class's penalty for each of the graph's movements, which is infinite for a ban. With
 * `bans_u_turns`, a U-turn that has no rule for the class is banned, unless it is at a dead end:
 * every other link out of the node is shut to the class, is banned to it from there, or ends at a
 * closed node. Fails only when memory runs out. */
wd_status wd_class_turn_penalties(const wd_graph *graph, const wd_network *network,
                                  const wd_class *traffic, bool bans_u_turns, double *penalties);

/* Writes, by link, whether a ban on U-turns is sure to hold for every class at its end: no rule is
 * for a turn from it, and no class finds a dead end there. Fails only when memory runs out. */
wd_status wd_find_firm_u_turn_bans(const wd_scenario *scenario, bool *is_firm);

#endif
