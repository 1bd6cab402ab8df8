/* Working with the turns at junctions. A network lists only the turns that are banned or have a
 * penalty, but formats such as SUMO and GMNS list those that exist. Their readers collect these in
 * a wd_turn_set, and wd_network_rule_turns bans the rest. */
#ifndef WD_MODEL_JUNCTIONS_H
#define WD_MODEL_JUNCTIONS_H

#include "model/network.h"

/* The links out of node n are links[first[n]] to links[first[n + 1] - 1]. */
typedef struct {
    int32_t *first;
    int32_t *links;
} wd_exits;

/* Groups the network's links by the node that they leave. Fails only when memory runs out. Release
 * the exits whether or not this succeeds. */
wd_status wd_exits_build(wd_exits *exits, const wd_network *network);

/* Does so by the node that they enter. */
wd_status wd_entries_build(wd_exits *entries, const wd_network *network);

/* Frees the two arrays. */
void wd_exits_release(wd_exits *exits);

/* Turns that can be looked up by their two links. A zeroed set is empty. Adding a turn may move the
 * others. */
typedef struct {
    WD_LIST(wd_turn) turns;
    wd_hash_index index;
} wd_turn_set;

/* Frees the set's memory. */
void wd_turn_set_release(wd_turn_set *set);

/* Returns the turn from one link onto another, or NULL if the set lacks it. */
wd_turn *wd_turn_set_find(const wd_turn_set *set, int32_t from, int32_t to);

/* Returns the turn from one link onto another, which is added as banned if it is new; or NULL when
 * memory runs out. */
wd_turn *wd_turn_set_add(wd_turn_set *set, int32_t from, int32_t to);

/* Adds the network's turns to the set, each with its last rule for all traffic. Fails only when
 * memory runs out. */
wd_status wd_turn_set_of(wd_turn_set *set, const wd_network *network);

/* Returns whether a turn leads straight back to the node that it came from. A turn from or onto a
 * loop is none, and nor is one back into a closed node, which no route can take. */
static inline bool wd_is_u_turn(const wd_network *network, int32_t from, int32_t to) {
    const wd_link *in = &network->links.items[from];
    return network->links.items[to].to == in->from && in->from != in->to &&
           !network->nodes.items[in->from].closed;
}

/* Asks `penalty_of` about every turn from one link onto the next, and appends to the network those
 * whose penalty is not 0. It skips closed nodes, and those for which `ruled`, with a flag for each
 * node, is false; NULL stands for all true. Refuses a junction that over 1000 links leave. */
wd_status wd_network_rule_turns(wd_network *network, const bool *ruled,
                                double (*penalty_of)(const void *rule, int32_t from, int32_t to),
                                const void *rule, wd_log *log);

/* A `penalty_of` whose rule is a wd_turn_set: returns the turn's penalty there, or else a ban. */
double wd_penalty_if_listed(const void *set, int32_t from, int32_t to);

#endif
