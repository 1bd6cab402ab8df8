/* The routing graph: the network as a plain directed graph of vertices and arcs, laid out so that
 * no search needs a special case for zones or turns.
 *
 * An ordinary node is one "through" vertex. A node that is closed to through traffic is two: a
 * source with its outgoing links, and a sink with its incoming ones. A junction with turn penalties
 * or bans is split: each of its links ends or begins at a vertex of its own, and an arc stands for
 * each movement that is allowed. If it is a zone too, connectors join those vertices to a source
 * and a sink. A node with a delay is two through vertices: its entries end at one, its exits begin
 * at the other, and one arc joins them.
 *
 * Links and movements together are the "elements". Links keep their numbers, and the movements
 * follow them. Elements that routes can only take one after another are merged into one arc, a
 * chain, and those that no route between zones can take are cut; chains.h has the rules. So each
 * element is in at most one arc, and has that arc's flow, or else none.
 *
 * Through vertices are numbered first, then sources, then sinks. The through vertices are in nested
 * dissection order, which keeps neighbours close in memory and is the order in which the hierarchy
 * contracts them. A closed link keeps its arc, so a closure changes costs and not the graph. */
#ifndef WD_PATHS_GRAPH_H
#define WD_PATHS_GRAPH_H

#include <stdint.h>

#include "model/network.h"

/* A way across a split junction, from one link onto the next. In place of a link, -1 stands for the
 * trips that begin or end at the junction. It has the turn's last rule for all traffic, which is a
 * ban only if another rule may lift that for some. The way through a node with a delay has -1 for
 * both links, and that delay. */
typedef wd_turn wd_movement;

typedef enum {
    WD_ARC_LINK,      /* a link of the network */
    WD_ARC_TURN,      /* across a split junction, from one link onto the next */
    WD_ARC_CONNECTOR, /* between a zone that is a split junction and one of its links */
    WD_ARC_NODE,      /* through a node with a delay */
    WD_ARC_CHAIN      /* several elements, of which at least one is a link */
} wd_arc_kind;

/* Arcs are sorted by tail. */
typedef struct {
    int32_t through_count; /* and so the number of the first source */
    int32_t first_sink;
    int32_t vertex_count;
    int32_t arc_count;
    int32_t node_count; /* of the network, as is the next */
    int32_t link_count;
    int32_t element_count;
    WD_LIST(wd_movement) movements;

    int32_t *tail; /* by arc */
    int32_t *head;
    uint8_t *kind;     /* a wd_arc_kind */
    int32_t *link;     /* in the network; -1 unless the arc is a link */
    int32_t *movement; /* in `movements`; -1 if the arc is a link or a chain */

    /* The elements of an arc are at first_element[arc] to first_element[arc + 1] - 1, in the order
     * of travel. Those that are cut follow the last arc's. */
    int32_t *first_element;
    int32_t *elements;
    int32_t *arc_of; /* by element, and so by link: its arc, or -1 if it is cut */

    int32_t *first_out; /* the arcs out of v are first_out[v] to first_out[v + 1] - 1 */
    int32_t *first_in;  /* likewise, as positions in `incoming` */
    int32_t *incoming;

    int32_t
        *departure;   /* by node: the vertex where its trips begin; may be -1 unless it is a zone */
    int32_t *arrival; /* and where they end */
    int32_t *node;    /* by vertex */

    int32_t *rank; /* the dissection order, by a through vertex's number before it was applied */
} wd_graph;

/* What a graph must offer beyond the network's own rules for turns. A zeroed one splits no other
 * junction, and makes every element an arc. */
typedef struct {
    bool u_turns;        /* split every node with a U-turn, so that those can be barred */
    const bool *counted; /* by node, or NULL: split these, whose turns need flows */
    const bool
        *zones; /* by node: trips begin and end only at these. NULL merges and cuts nothing */
    /* By link, unless `zones` is NULL: these are arcs of their own, and so are the movements
     * between them. */
    const bool *kept_links;
    const bool *no_u_turn; /* by link, or NULL: the U-turns from these get no movement */
} wd_graph_needs;

/* Lays out the network's graph. The same network and needs always get the same graph. Refuses a
 * node with a delay that would be split, since no one arc could carry its flow. Release the graph
 * whether or not this succeeds. */
wd_status wd_graph_build(wd_graph *graph, const wd_network *network, wd_graph_needs needs,
                         wd_log *log);

/* Makes a graph, or a zeroed one, equal to what wd_graph_build would give for this network. If only
 * values differ, such as turn penalties, its arrays stay where they are and the nodes are not
 * ordered again. Otherwise it is built anew and *rebuilt is set. A failure leaves it zeroed. */
wd_status wd_graph_update(wd_graph *graph, const wd_network *network, wd_graph_needs needs,
                          bool *rebuilt, wd_log *log);

/* Returns the movement of an element that is not a link. */
static inline wd_movement wd_graph_movement(const wd_graph *graph, int32_t element) {
    return graph->movements.items[element - graph->link_count];
}

/* Returns the arc of the turn from a link's arc onto the link `onto`, or -1 if there is none. Both
 * links must be kept. */
static inline int32_t wd_graph_turn_arc(const wd_graph *graph, int32_t link_arc, int32_t onto) {
    int32_t end = graph->head[link_arc];
    for (int32_t arc = graph->first_out[end]; arc < graph->first_out[end + 1]; arc++) {
        if (graph->kind[arc] == WD_ARC_TURN &&
            graph->movements.items[graph->movement[arc]].to == onto) {
            return arc;
        }
    }
    return -1;
}

/* Frees the graph's arrays. */
void wd_graph_release(wd_graph *graph);

#endif
