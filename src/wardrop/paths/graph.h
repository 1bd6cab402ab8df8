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
    WD_ARC_NODE       /* through a node with a delay */
} wd_arc_kind;

/* Arcs are sorted by tail. */
typedef struct {
    int32_t through_count; /* and so the number of the first source */
    int32_t first_sink;
    int32_t vertex_count;
    int32_t arc_count;
    int32_t node_count; /* of the network, as is the next */
    int32_t link_count;
    WD_LIST(wd_movement) movements;

    int32_t *tail; /* by arc */
    int32_t *head;
    uint8_t *kind;     /* a wd_arc_kind */
    int32_t *link;     /* in the network; -1 unless the arc is a link */
    int32_t *movement; /* in `movements`; -1 if the arc is a link */

    int32_t *first_out; /* the arcs out of v are first_out[v] to first_out[v + 1] - 1 */
    int32_t *first_in;  /* likewise, as positions in `incoming` */
    int32_t *incoming;

    int32_t *departure; /* by node: the vertex where its trips begin */
    int32_t *arrival;   /* and where they end */

    int32_t *rank; /* the dissection order, by a through vertex's number before it was applied */
} wd_graph;

/* The junctions to split beside those that have rules for turns. A zeroed one names none. */
typedef struct {
    bool u_turns;        /* every node with a U-turn, so that those can be barred */
    const bool *counted; /* by node, or NULL: those whose turns are counted */
} wd_splits;

/* Lays out the network's graph. The same network and splits always get the same graph. Refuses a
 * node with a delay that would be split, since no one arc could carry its flow. Release the graph
 * whether or not this succeeds. */
wd_status wd_graph_build(wd_graph *graph, const wd_network *network, wd_splits splits, wd_log *log);

/* Makes a graph, or a zeroed one, equal to what wd_graph_build would give for this network. If only
 * values differ, such as turn penalties, its arrays stay where they are and the nodes are not
 * ordered again. Otherwise it is built anew and *rebuilt is set. A failure leaves it zeroed. */
wd_status wd_graph_update(wd_graph *graph, const wd_network *network, wd_splits splits,
                          bool *rebuilt, wd_log *log);

/* Returns the id of the node that an arc of the kind WD_ARC_NODE runs through. */
static inline const char *wd_graph_node_id(const wd_graph *graph, const wd_network *network,
                                           int32_t arc) {
    int32_t delay = graph->movements.items[graph->movement[arc]].delay;
    return wd_network_link_from(network->turn_delays, (size_t)delay - 1);
}

/* Returns the arc of the turn from a link's arc onto the link `onto`, or -1 if there is none. */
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
