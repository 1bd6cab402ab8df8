/* Builds the routing graph: lists the movements, numbers the vertices, and then renumbers them in
 * dissection order. */
#include "paths/graph.h"

#include <math.h>

#include "model/junctions.h"
#include "paths/dissection.h"
#include "support/buckets.h"

/* The graph before its arcs are sorted by tail. Until then they are called elements, and are
 * numbered links first and then movements. */
typedef struct {
    const wd_network *network;
    wd_graph *graph;
    bool *split;    /* by node: it is a junction with turns */
    int32_t *tails; /* by element */
    int32_t *heads;
    wd_exits exits;
    wd_splits splits;
    wd_turn_set turns;  /* the rules for all traffic */
    wd_turn_set lifted; /* the turns that a rule opens to some modes or to a class */
} builder;

static wd_movement movement_of(const builder *build, int32_t from, int32_t to) {
    const wd_turn *turn = wd_turn_set_find(&build->turns, from, to);
    return turn ? *turn : (wd_movement){.from = from, .to = to};
}

static void split_u_turns(const builder *build) {
    const wd_network *network = build->network;
    for (int32_t link = 0; link < build->graph->link_count; link++) {
        int32_t node = network->links.items[link].to;
        for (int32_t at = build->exits.first[node];
             !network->nodes.items[node].closed && !build->split[node] &&
             at < build->exits.first[node + 1];
             at++) {
            build->split[node] = wd_is_u_turn(network, link, build->exits.links[at]);
        }
    }
}

/* Marks the nodes to split. No trip crosses a closed node, so its turns do not matter. */
static bool find_junctions(builder *build) {
    const wd_network *network = build->network;
    for (size_t i = 0; i < network->turns.count; i++) {
        wd_turn turn = network->turns.items[i];
        int32_t node = network->links.items[turn.from].to;
        build->split[node] = !network->nodes.items[node].closed;
        if (!wd_turn_is_for_all(turn) && isfinite(turn.penalty) &&
            !wd_turn_set_add(&build->lifted, turn.from, turn.to)) {
            return false;
        }
    }
    if (wd_turn_set_of(&build->turns, network) != WD_OK ||
        wd_exits_build(&build->exits, network) != WD_OK) {
        return false;
    }
    for (size_t node = 0; build->splits.counted && node < network->nodes.count; node++) {
        build->split[node] |= build->splits.counted[node] && !network->nodes.items[node].closed;
    }
    if (build->splits.u_turns) {
        split_u_turns(build);
    }
    return true;
}

static bool has_delay(const wd_node *node) {
    return node->delay > 0 && !node->closed;
}

/* Appends the ways through the nodes with delays, in the order of the nodes. */
static wd_status list_node_delays(const builder *build, wd_log *log) {
    const wd_network *network = build->network;
    for (int32_t node = 0; node < build->graph->node_count; node++) {
        const wd_node *own = &network->nodes.items[node];
        if (has_delay(own) && build->splits.counted && build->splits.counted[node]) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "node %s has a delay, which cannot be combined with counts of its "
                             "turns; give the links into it the delay instead",
                             wd_ids_text(&network->node_ids, node));
        }
        if (has_delay(own) && build->split[node]) {
            return WD_REFUSE(
                log, WD_NOWHERE,
                "node %s has a delay, which cannot be combined with rules for its turns%s; "
                "give its turns, or the links into it, the delay instead",
                wd_ids_text(&network->node_ids, node),
                build->splits.u_turns ? " or with a ban on U-turns" : "");
        }
        if (has_delay(own) && !WD_PUSH(build->graph->movements,
                                       (wd_movement){.from = -1, .to = -1, .delay = own->delay})) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

static bool list_movements(const builder *build) {
    wd_graph *graph = build->graph;
    bool whole = true;
    for (int32_t link = 0; whole && link < graph->link_count; link++) {
        const wd_link *ends = &build->network->links.items[link];
        if (build->split[ends->from] && wd_network_is_zone(build->network, ends->from)) {
            whole = WD_PUSH(graph->movements, (wd_movement){.from = -1, .to = link});
        }
        if (!build->split[ends->to]) {
            continue;
        }
        if (wd_network_is_zone(build->network, ends->to)) {
            whole = whole && WD_PUSH(graph->movements, (wd_movement){.from = link, .to = -1});
        }
        for (int32_t at = build->exits.first[ends->to]; at < build->exits.first[ends->to + 1];
             at++) {
            wd_movement turn = movement_of(build, link, build->exits.links[at]);
            bool is_banned =
                isinf(turn.penalty) && !wd_turn_set_find(&build->lifted, turn.from, turn.to);
            whole = whole && (is_banned || WD_PUSH(graph->movements, turn));
        }
    }
    return whole && graph->movements.count < INT32_MAX / 4;
}

static void count_vertices(const builder *build) {
    const wd_network *network = build->network;
    wd_graph *graph = build->graph;
    int32_t source_count = 0;
    for (size_t node = 0; node < network->nodes.count; node++) {
        source_count += network->nodes.items[node].closed || build->split[node];
    }
    graph->through_count = (int32_t)network->nodes.count - source_count;
    for (size_t node = 0; node < network->nodes.count; node++) {
        graph->through_count += has_delay(&network->nodes.items[node]);
    }
    for (size_t link = 0; link < network->links.count; link++) {
        graph->through_count += build->split[network->links.items[link].from] +
                                build->split[network->links.items[link].to];
    }
    graph->first_sink = graph->through_count + source_count;
    graph->vertex_count = graph->first_sink + source_count;
    graph->arc_count = graph->link_count + (int32_t)graph->movements.count;
}

static void number_vertices(const builder *build) {
    const wd_network *network = build->network;
    const wd_link *links = network->links.items;
    wd_graph *graph = build->graph;
    int32_t next_through = 0;
    int32_t next_source = graph->through_count;
    int32_t next_sink = graph->first_sink;
    int32_t first_turn = graph->link_count; /* the element after those of the nodes with delays */
    for (size_t node = 0; node < network->nodes.count; node++) {
        bool apart = network->nodes.items[node].closed || build->split[node];
        graph->departure[node] = apart ? next_source++ : next_through++;
        graph->arrival[node] = apart ? next_sink++ : graph->departure[node];
        if (has_delay(&network->nodes.items[node])) {
            build->tails[first_turn] = graph->arrival[node] = next_through++;
            build->heads[first_turn++] = graph->departure[node];
        }
    }
    for (int32_t link = 0; link < graph->link_count; link++) {
        build->tails[link] =
            build->split[links[link].from] ? next_through++ : graph->departure[links[link].from];
        build->heads[link] =
            build->split[links[link].to] ? next_through++ : graph->arrival[links[link].to];
    }
    for (int32_t element = first_turn; element < graph->arc_count; element++) {
        wd_movement move = graph->movements.items[element - graph->link_count];
        build->tails[element] =
            move.from < 0 ? graph->departure[links[move.to].from] : build->heads[move.from];
        build->heads[element] =
            move.to < 0 ? graph->arrival[links[move.from].to] : build->tails[move.to];
    }
}

/* Says what the arc stands for, given its element. */
static void label_arc(wd_graph *graph, int32_t arc, int32_t element) {
    bool is_link = element < graph->link_count;
    graph->link[arc] = is_link ? element : -1;
    graph->movement[arc] = is_link ? -1 : element - graph->link_count;
    graph->kind[arc] = WD_ARC_LINK;
    if (!is_link) {
        wd_movement move = graph->movements.items[graph->movement[arc]];
        graph->kind[arc] = move.from >= 0 && move.to >= 0 ? WD_ARC_TURN : WD_ARC_CONNECTOR;
        graph->kind[arc] = move.from < 0 && move.to < 0 ? WD_ARC_NODE : graph->kind[arc];
    }
}

/* Sorts the elements into arcs, and lists the arcs out of and into each vertex. */
static void connect_arcs(const builder *build) {
    wd_graph *graph = build->graph;
    wd_sort_into_buckets(graph->arc_count, build->tails, graph->vertex_count, graph->first_out,
                         graph->link);
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        int32_t element = graph->link[arc];
        graph->tail[arc] = build->tails[element];
        graph->head[arc] = build->heads[element];
        label_arc(graph, arc, element);
    }
    wd_sort_into_buckets(graph->arc_count, graph->head, graph->vertex_count, graph->first_in,
                         graph->incoming);
}

static void renumber(const wd_graph *graph, const int32_t *rank, int32_t *vertices, size_t count) {
    for (size_t i = 0; i < count; i++) {
        vertices[i] = vertices[i] < graph->through_count ? rank[vertices[i]] : vertices[i];
    }
}

static void apply_order(const builder *build, const int32_t *rank) {
    wd_graph *graph = build->graph;
    renumber(graph, rank, graph->departure, build->network->nodes.count);
    renumber(graph, rank, graph->arrival, build->network->nodes.count);
    renumber(graph, rank, build->tails, (size_t)graph->arc_count);
    renumber(graph, rank, build->heads, (size_t)graph->arc_count);
    connect_arcs(build);
}

/* Lists the elements and their ends, with the vertices in the order of the network. */
static wd_status lay_out(builder *build, wd_log *log) {
    wd_graph *graph = build->graph;
    if (!build->split || !find_junctions(build)) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(list_node_delays(build, log));
    if (!list_movements(build)) {
        return WD_ERROR_MEMORY;
    }
    count_vertices(build);
    build->tails = WD_NEW(int32_t, graph->arc_count);
    build->heads = WD_NEW(int32_t, graph->arc_count);
    graph->tail = WD_NEW(int32_t, graph->arc_count);
    graph->head = WD_NEW(int32_t, graph->arc_count);
    graph->link = WD_NEW(int32_t, graph->arc_count);
    graph->kind = WD_NEW(uint8_t, graph->arc_count);
    graph->movement = WD_NEW(int32_t, graph->arc_count);
    graph->first_out = WD_NEW(int32_t, graph->vertex_count + 1);
    graph->first_in = WD_NEW(int32_t, graph->vertex_count + 1);
    graph->incoming = WD_NEW(int32_t, graph->arc_count);
    graph->departure = WD_NEW(int32_t, build->network->nodes.count);
    graph->arrival = WD_NEW(int32_t, build->network->nodes.count);
    if (!build->tails || !build->heads || !graph->tail || !graph->head || !graph->link ||
        !graph->kind || !graph->movement || !graph->first_out || !graph->first_in ||
        !graph->incoming || !graph->departure || !graph->arrival) {
        return WD_ERROR_MEMORY;
    }
    number_vertices(build);
    return WD_OK;
}

/* Builds the graph in the order of an earlier one, and leaves it without arcs if that one has
 * another number of through vertices. With NULL, finds the order by dissection. */
static wd_status build_in_order(wd_graph *graph, const wd_network *network, wd_splits splits,
                                const wd_graph *earlier, wd_log *log) {
    *graph = (wd_graph){.node_count = (int32_t)network->nodes.count,
                        .link_count = (int32_t)network->links.count};
    builder build = {.network = network,
                     .graph = graph,
                     .splits = splits,
                     .split = WD_NEW(bool, network->nodes.count)};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(lay_out(&build, log));
    if (!earlier) {
        connect_arcs(&build);
        graph->rank = WD_NEW(int32_t, graph->through_count);
        WD_TRY_OR_CLEAN_UP(graph->rank ? wd_dissect(graph, graph->rank, log) : WD_ERROR_MEMORY);
        apply_order(&build, graph->rank);
    } else if (earlier->through_count == graph->through_count) {
        apply_order(&build, earlier->rank);
    } else {
        graph->arc_count = 0;
    }
cleanup:
    free(build.split);
    free(build.tails);
    free(build.heads);
    wd_exits_release(&build.exits);
    wd_turn_set_release(&build.turns);
    wd_turn_set_release(&build.lifted);
    return status;
}

wd_status wd_graph_build(wd_graph *graph, const wd_network *network, wd_splits splits,
                         wd_log *log) {
    return build_in_order(graph, network, splits, NULL, log);
}

static bool are_equal(const int32_t *one, const int32_t *other, int32_t count) {
    return memcmp(one, other, (size_t)count * sizeof *one) == 0;
}

static bool have_same_shape(const wd_graph *one, const wd_graph *other) {
    return one->node_count == other->node_count && one->link_count == other->link_count &&
           one->through_count == other->through_count && one->vertex_count == other->vertex_count &&
           one->arc_count == other->arc_count &&
           are_equal(one->tail, other->tail, one->arc_count) &&
           are_equal(one->head, other->head, one->arc_count) &&
           are_equal(one->link, other->link, one->arc_count) &&
           are_equal(one->movement, other->movement, one->arc_count) &&
           are_equal(one->departure, other->departure, one->node_count) &&
           are_equal(one->arrival, other->arrival, one->node_count);
}

/* Sets *fits, and takes the network's turn penalties, if the graph has the network's shape. */
static wd_status try_to_keep(wd_graph *graph, const wd_network *network, wd_splits splits,
                             bool *fits, wd_log *log) {
    wd_graph fresh;
    wd_status status = build_in_order(&fresh, network, splits, graph, log);
    *fits = status == WD_OK && have_same_shape(graph, &fresh);
    for (size_t i = 0; *fits && i < fresh.movements.count; i++) {
        graph->movements.items[i] = fresh.movements.items[i];
    }
    wd_graph_release(&fresh);
    return status;
}

wd_status wd_graph_update(wd_graph *graph, const wd_network *network, wd_splits splits,
                          bool *rebuilt, wd_log *log) {
    bool fits = false;
    wd_status status = graph->rank ? try_to_keep(graph, network, splits, &fits, log) : WD_OK;
    *rebuilt = !fits;
    if (status == WD_OK && !fits) {
        wd_graph_release(graph);
        status = wd_graph_build(graph, network, splits, log);
    }
    if (status != WD_OK) {
        wd_graph_release(graph);
        *graph = (wd_graph){0};
    }
    return status;
}

void wd_graph_release(wd_graph *graph) {
    free(graph->movements.items);
    free(graph->tail);
    free(graph->head);
    free(graph->kind);
    free(graph->link);
    free(graph->movement);
    free(graph->first_out);
    free(graph->first_in);
    free(graph->incoming);
    free(graph->departure);
    free(graph->arrival);
    free(graph->rank);
}
