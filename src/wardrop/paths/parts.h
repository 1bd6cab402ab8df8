/* The connected components ("parts") that a network's open links divide it into, for the checks of
 * a network. Turn bans and closed zones are not looked at. */
#ifndef WD_PATHS_PARTS_H
#define WD_PATHS_PARTS_H

#include "model/network.h"

/* Writes the number of each node's component, which is below the count of nodes, to `part_of_node`.
 * If `strong` is set, each node of a component can reach every other; if not, the links' directions
 * are ignored. Fails as wd_call_igraph does. */
wd_status wd_find_parts(const wd_network *network, bool strong, int32_t *part_of_node);

/* Does so for the strong components of the open links that are true in `has_link`. */
wd_status wd_find_strong_parts(const wd_network *network, const bool *has_link,
                               int32_t *part_of_node);

#endif
