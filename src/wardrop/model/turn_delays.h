/* Turn delays that grow with the turn's own flow. Each is kept as a link of a second network,
 * network->turn_delays, so that delay functions, formulas and columns serve turns just as they
 * serve links. Such a link has the id "<from link> onto <to link>". The delay of a node, which
 * all turns there share, is kept there too, as "through <node>". */
#ifndef WD_MODEL_TURN_DELAYS_H
#define WD_MODEL_TURN_DELAYS_H

#include "model/junction_functions.h"

/* A turn's delay, as a reader gives it. All is borrowed. */
typedef struct {
    /* The time at no flow, the capacity per hour or 0 for none, and the function. A parameter that
     * is not given must be NaN. `formula` is not read, and a table must be one of the network's. */
    wd_delay delay;
    double preload;
    /* NULL, or a delay formula in place of the function. Its `flow` is the turn's, with the
     * preload; `time`, `capacity`, `a` and `b` are those above; and any other name is one of the
     * columns. */
    const char *formula;
    const char *const *column_names;
    const wd_value *column_values;
    size_t column_count;
    wd_junction_function junction; /* if it has a kind, in place of the function too */
} wd_turn_delay;

/* Checks a delay, keeps a copy, and sets turn->delay to it. The turn must have its links, and be
 * for all traffic; pass it to wd_network_add_turn next. To keep a mode off the turn, add a ban for
 * that mode after it. A formula's values are checked when the network is solved. */
wd_status wd_network_add_turn_delay(wd_network *network, wd_turn *turn, const wd_turn_delay *given,
                                    wd_place place, wd_log *log);

/* Gives the traffic through a node a delay that grows with its total flow, in place of any other.
 * Warns of a closed node. A solve refuses a node that has both a delay and rules for its turns. */
wd_status wd_network_set_node_delay(wd_network *network, int32_t node, const wd_turn_delay *given,
                                    wd_place place, wd_log *log);

#endif
