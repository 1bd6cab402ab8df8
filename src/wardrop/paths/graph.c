/* Builds the routing graph: lists the movements, numbers the vertices, finds the chains, and then
 * renumbers the vertices that remain in dissection order. */
#include "paths/graph.h"

#include <math.h>

#include "model/junctions.h"
#include "paths/chains.h"
#include "paths/dissection.h"
#include "support/buckets.h"

/* The graph before its elements are joined into arcs and sorted by tail. */
typedef struct {
    const wd_network *network;
    wd_graph *graph;
    bool *split;    /* by node: it is a junction with turns */
    int32_t *tails; /* by element */
    int32_t *heads;
    int32_t *last; /* by element, as wd_find_chains gives these two */
    int32_t *next;
    wd_exits exits;
    wd_graph_needs needs;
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
    for (size_t node = 0; build->needs.counted && node < network->nodes.count; node++) {
        build->split[node] |= build->needs.counted[node] && !network->nodes.items[node].closed;
    }
    if (build->needs.u_turns) {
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
        if (has_delay(own) && build->needs.counted && build->needs.counted[node]) {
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
                build->needs.u_turns ? " or with a ban on U-turns" : "");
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
            is_banned |= build->needs.no_u_turn && build->needs.no_u_turn[link] &&
                         wd_is_u_turn(build->network, link, turn.to);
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
    graph->element_count = graph->link_count + (int32_t)graph->movements.count;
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
    for (int32_t element = first_turn; element < graph->element_count; element++) {
        wd_movement move = wd_graph_movement(graph, element);
        build->tails[element] =
            move.from < 0 ? graph->departure[links[move.to].from] : build->heads[move.from];
        build->heads[element] =
            move.to < 0 ? graph->arrival[links[move.from].to] : build->tails[move.to];
    }
}

/* Marks the vertices at which chains must end. */
static void mark_kept(const builder *build, bool *kept) {
    const wd_graph *graph = build->graph;
    for (int32_t vertex = 0; !build->needs.zones && vertex < graph->vertex_count; vertex++) {
        kept[vertex] = true;
    }
    for (int32_t node = 0; build->needs.zones && node < graph->node_count; node++) {
        if (build->needs.zones[node]) {
            kept[graph->departure[node]] = kept[graph->arrival[node]] = true;
        }
    }
    for (int32_t link = 0; build->needs.zones && link < graph->link_count; link++) {
        if (build->needs.kept_links[link]) {
            kept[build->tails[link]] = kept[build->heads[link]] = true;
        }
    }
}

/* Gives the vertices below `limit` their new numbers, which are -1 for those that go. */
static void renumber(const builder *build, const int32_t *numbers, int32_t limit) {
    const wd_graph *graph = build->graph;
    int32_t *const lists[] = {graph->departure, graph->arrival, build->tails, build->heads};
    for (size_t i = 0; i < WD_COUNT(lists); i++) {
        int32_t *vertices = lists[i];
        for (int32_t at = 0; at < (i < 2 ? graph->node_count : graph->element_count); at++) {
            vertices[at] =
                vertices[at] >= 0 && vertices[at] < limit ? numbers[vertices[at]] : vertices[at];
        }
    }
}

/* Counts the arcs, and drops the vertices that are neither kept nor the end of an arc. `numbers` is
 * room by vertex. */
static void drop_vertices(const builder *build, bool *kept, int32_t *numbers) {
    wd_graph *graph = build->graph;
    for (int32_t element = 0; element < graph->element_count; element++) {
        if (build->last[element] >= 0) {
            kept[build->tails[element]] = kept[build->heads[build->last[element]]] = true;
            graph->arc_count++;
        }
    }
    int32_t through_count = 0;
    int32_t first_sink = 0;
    int32_t count = 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        numbers[vertex] = kept[vertex] ? count++ : -1;
        through_count = vertex < graph->through_count ? count : through_count;
        first_sink = vertex < graph->first_sink ? count : first_sink;
    }
    renumber(build, numbers, graph->vertex_count);
    graph->through_count = through_count;
    graph->first_sink = first_sink;
    graph->vertex_count = count;
}

/* Joins the elements into chains, each of which is to be an arc. */
static wd_status find_chains(const builder *build) {
    const wd_graph *graph = build->graph;
    bool *kept = WD_NEW(bool, graph->vertex_count);
    int32_t *numbers = WD_NEW(int32_t, graph->vertex_count);
    const wd_edge_list edges = {.edge_count = graph->element_count,
                                .vertex_count = graph->vertex_count,
                                .first_sink = graph->first_sink,
                                .source_count = graph->first_sink - graph->through_count,
                                .tails = build->tails,
                                .heads = build->heads,
                                .kept = kept};
    wd_status status = WD_ERROR_MEMORY;
    if (kept && numbers) {
        mark_kept(build, kept);
        status = wd_find_chains(&edges, build->last, build->next);
    }
    if (status == WD_OK) {
        drop_vertices(build, kept, numbers);
    }
    free(kept);
    free(numbers);
    return status;
}

/* Says what the arc stands for, given its first element. */
static void label_arc(const builder *build, int32_t arc, int32_t element) {
    wd_graph *graph = build->graph;
    graph->link[arc] = graph->movement[arc] = -1;
    if (build->last[element] != element) {
        graph->kind[arc] = WD_ARC_CHAIN;
    } else if (element < graph->link_count) {
        graph->kind[arc] = WD_ARC_LINK;
        graph->link[arc] = element;
    } else {
        wd_movement move = wd_graph_movement(graph, element);
        graph->kind[arc] = move.from >= 0 && move.to >= 0 ? WD_ARC_TURN : WD_ARC_CONNECTOR;
        graph->kind[arc] = move.from < 0 && move.to < 0 ? WD_ARC_NODE : graph->kind[arc];
        graph->movement[arc] = element - graph->link_count;
    }
}

/* Sorts the chains into arcs, and lists the arcs out of and into each vertex. The arcs of one tail
 * are in the order of their first elements, which `link` holds until the arcs are labelled. */
static void connect_arcs(const builder *build) {
    wd_graph *graph = build->graph;
    int32_t *firsts = graph->incoming; /* borrowed as scratch */
    for (int32_t element = 0, count = 0; element < graph->element_count; element++) {
        if (build->last[element] >= 0) {
            graph->tail[count] = build->tails[element];
            firsts[count++] = element;
        }
    }
    wd_sort_into_buckets(graph->arc_count, graph->tail, graph->vertex_count, graph->first_out,
                         graph->link);
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        int32_t first = graph->link[arc] = firsts[graph->link[arc]];
        graph->tail[arc] = build->tails[first];
        graph->head[arc] = build->heads[build->last[first]];
    }
    wd_sort_into_buckets(graph->arc_count, graph->head, graph->vertex_count, graph->first_in,
                         graph->incoming);
}

static void list_elements(const builder *build) {
    wd_graph *graph = build->graph;
    int32_t count = 0;
    memset(graph->arc_of, -1, (size_t)graph->element_count * sizeof *graph->arc_of);
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        for (int32_t element = graph->link[arc]; element >= 0; element = build->next[element]) {
            graph->elements[count++] = element;
            graph->arc_of[element] = arc;
        }
        graph->first_element[arc + 1] = count;
        label_arc(build, arc, graph->link[arc]);
    }
    for (int32_t element = 0; element < graph->element_count; element++) {
        if (graph->arc_of[element] < 0) {
            graph->elements[count++] = element;
        }
    }
}

static void note_node(const wd_graph *graph, int32_t vertex, int32_t node) {
    if (vertex >= 0) {
        graph->node[vertex] = node;
    }
}

/* Completes the graph, with its through vertices in this order. */
static void apply_order(const builder *build, const int32_t *rank) {
    const wd_graph *graph = build->graph;
    renumber(build, rank, graph->through_count);
    connect_arcs(build);
    list_elements(build);
    for (int32_t node = 0; node < graph->node_count; node++) {
        note_node(graph, graph->departure[node], node);
        note_node(graph, graph->arrival[node], node);
    }
    for (int32_t link = 0; link < graph->link_count; link++) {
        note_node(graph, build->tails[link], build->network->links.items[link].from);
        note_node(graph, build->heads[link], build->network->links.items[link].to);
    }
}

static bool allocate_arcs(wd_graph *graph) {
    graph->tail = WD_NEW(int32_t, graph->arc_count);
    graph->head = WD_NEW(int32_t, graph->arc_count);
    graph->link = WD_NEW(int32_t, graph->arc_count);
    graph->kind = WD_NEW(uint8_t, graph->arc_count);
    graph->movement = WD_NEW(int32_t, graph->arc_count);
    graph->first_element = WD_NEW(int32_t, graph->arc_count + 1);
    graph->elements = WD_NEW(int32_t, graph->element_count);
    graph->arc_of = WD_NEW(int32_t, graph->element_count);
    graph->first_out = WD_NEW(int32_t, graph->vertex_count + 1);
    graph->first_in = WD_NEW(int32_t, graph->vertex_count + 1);
    graph->incoming = WD_NEW(int32_t, graph->arc_count);
    graph->node = WD_NEW(int32_t, graph->vertex_count);
    return graph->tail && graph->head && graph->link && graph->kind && graph->movement &&
           graph->first_element && graph->elements && graph->arc_of && graph->first_out &&
           graph->first_in && graph->incoming && graph->node;
}

/* Lists the elements, their ends and their chains, with the vertices in the order of the network.
 */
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
    build->tails = WD_NEW(int32_t, graph->element_count);
    build->heads = WD_NEW(int32_t, graph->element_count);
    build->last = WD_NEW(int32_t, graph->element_count);
    build->next = WD_NEW(int32_t, graph->element_count);
    graph->departure = WD_NEW(int32_t, graph->node_count);
    graph->arrival = WD_NEW(int32_t, graph->node_count);
    if (!build->tails || !build->heads || !build->last || !build->next || !graph->departure ||
        !graph->arrival) {
        return WD_ERROR_MEMORY;
    }
    number_vertices(build);
    WD_TRY(find_chains(build));
    return allocate_arcs(graph) ? WD_OK : WD_ERROR_MEMORY;
}

/* Builds the graph in the order of an earlier one, and leaves it unfinished if that one has
 * another number of through vertices. With NULL, finds the order by dissection. */
static wd_status build_in_order(wd_graph *graph, const wd_network *network, wd_graph_needs needs,
                                const wd_graph *earlier, wd_log *log) {
    *graph = (wd_graph){.node_count = (int32_t)network->nodes.count,
                        .link_count = (int32_t)network->links.count};
    builder build = {.network = network,
                     .graph = graph,
                     .needs = needs,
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
    }
cleanup:
    free(build.split);
    free(build.tails);
    free(build.heads);
    free(build.last);
    free(build.next);
    wd_exits_release(&build.exits);
    wd_turn_set_release(&build.turns);
    wd_turn_set_release(&build.lifted);
    return status;
}

wd_status wd_graph_build(wd_graph *graph, const wd_network *network, wd_graph_needs needs,
                         wd_log *log) {
    return build_in_order(graph, network, needs, NULL, log);
}

static bool are_equal(const int32_t *one, const int32_t *other, int32_t count) {
    return memcmp(one, other, (size_t)count * sizeof *one) == 0;
}

static bool have_same_shape(const wd_graph *one, const wd_graph *other) {
    return one->node_count == other->node_count && one->link_count == other->link_count &&
           one->through_count == other->through_count && one->vertex_count == other->vertex_count &&
           one->first_sink == other->first_sink && one->arc_count == other->arc_count &&
           one->element_count == other->element_count &&
           are_equal(one->tail, other->tail, one->arc_count) &&
           are_equal(one->head, other->head, one->arc_count) &&
           are_equal(one->first_element, other->first_element, one->arc_count + 1) &&
           are_equal(one->elements, other->elements, one->element_count) &&
           are_equal(one->node, other->node, one->vertex_count) &&
           memcmp(one->kind, other->kind, (size_t)one->arc_count) == 0 &&
           are_equal(one->departure, other->departure, one->node_count) &&
           are_equal(one->arrival, other->arrival, one->node_count);
}

/* Sets *fits, and takes the network's turn penalties, if the graph has the network's shape. */
static wd_status try_to_keep(wd_graph *graph, const wd_network *network, wd_graph_needs needs,
                             bool *fits, wd_log *log) {
    wd_graph fresh;
    wd_status status = build_in_order(&fresh, network, needs, graph, log);
    *fits = status == WD_OK && have_same_shape(graph, &fresh);
    for (size_t i = 0; *fits && i < fresh.movements.count; i++) {
        graph->movements.items[i] = fresh.movements.items[i];
    }
    wd_graph_release(&fresh);
    return status;
}

wd_status wd_graph_update(wd_graph *graph, const wd_network *network, wd_graph_needs needs,
                          bool *rebuilt, wd_log *log) {
    bool fits = false;
    wd_status status = graph->rank ? try_to_keep(graph, network, needs, &fits, log) : WD_OK;
    *rebuilt = !fits;
    if (status == WD_OK && !fits) {
        wd_graph_release(graph);
        status = wd_graph_build(graph, network, needs, log);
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
    free(graph->first_element);
    free(graph->elements);
    free(graph->arc_of);
    free(graph->first_out);
    free(graph->first_in);
    free(graph->incoming);
    free(graph->departure);
    free(graph->arrival);
    free(graph->node);
    free(graph->rank);
}
