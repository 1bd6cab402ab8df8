/* The unit flows between two nodes of an acyclic graph, whose vertices are the paths (survey,
 * section 3.1). One pass over the arcs in topological order finds the cheapest path, whatever the
 * signs of the costs. */
#include <stdint.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/plugins.h"

static const size_t NONE = SIZE_MAX;

typedef struct {
    size_t index; /* its coordinate */
    size_t tail;
    size_t head;
} arc;

typedef struct {
    size_t node_count;
    size_t source;
    size_t sink;
    size_t arc_count;
    arc *arcs;        /* those that the source reaches, each after all that enter its tail */
    double *costs;    /* scratch, by node: of the cheapest path from the source */
    size_t *arrivals; /* scratch, by node: that path's last arc, as a place in `arcs` */
} path_set;

static fw_status minimize(void *state, const double *direction, fw_atom *vertex) {
    const path_set *self = state;
    for (size_t node = 0; node < self->node_count; node++) {
        self->arrivals[node] = NONE;
    }
    for (size_t at = 0; at < self->arc_count; at++) {
        const arc *each = &self->arcs[at];
        double cost = self->costs[each->tail] + direction[each->index];
        if (self->arrivals[each->head] == NONE || cost < self->costs[each->head]) {
            self->costs[each->head] = cost;
            self->arrivals[each->head] = at;
        }
    }
    fw_atom_make_sparse(vertex);
    for (size_t node = self->sink; node != self->source;) {
        const arc *last = &self->arcs[self->arrivals[node]];
        FW_TRY(fw_atom_add_entry(vertex, last->index, 1));
        node = last->tail;
    }
    return FW_OK;
}

static void release(void *state) {
    path_set *self = state;
    free(self->arcs);
    free(self->costs);
    free(self->arrivals);
    free(self);
}

/* A node during the topological sort. */
typedef struct {
    size_t first_out;  /* the head of the list of arcs that leave it */
    size_t waiting;    /* arcs into it that are not yet passed */
    size_t next_ready; /* below it on the stack of nodes that wait for none */
    bool reached;      /* from the source */
} sorted_node;

/* Kahn's algorithm. `next_out` has room for the links of the nodes' lists, one for each arc. */
static fw_status sort_arcs(path_set *self, size_t arc_count, const size_t *tails,
                           const size_t *heads, sorted_node *nodes, size_t *next_out) {
    for (size_t node = 0; node < self->node_count; node++) {
        nodes[node] = (sorted_node){.first_out = NONE, .reached = node == self->source};
    }
    for (size_t i = 0; i < arc_count; i++) {
        if (tails[i] >= self->node_count || heads[i] >= self->node_count) {
            return FW_ERROR_ARGUMENT;
        }
        next_out[i] = nodes[tails[i]].first_out;
        nodes[tails[i]].first_out = i;
        nodes[heads[i]].waiting++;
    }
    size_t ready = NONE;
    for (size_t node = 0; node < self->node_count; node++) {
        nodes[node].next_ready = ready;
        ready = nodes[node].waiting == 0 ? node : ready;
    }
    size_t passed = 0;
    while (ready != NONE) {
        const sorted_node *tail = &nodes[ready];
        ready = tail->next_ready;
        for (size_t i = tail->first_out; i != NONE; i = next_out[i], passed++) {
            sorted_node *head = &nodes[heads[i]];
            if (tail->reached) {
                head->reached = true;
                self->arcs[self->arc_count++] = (arc){i, tails[i], heads[i]};
            }
            if (--head->waiting == 0) {
                head->next_ready = ready;
                ready = heads[i];
            }
        }
    }
    if (passed < arc_count) {
        return FW_ERROR_ARGUMENT; /* a cycle */
    }
    return nodes[self->sink].reached ? FW_OK : FW_ERROR_INFEASIBLE;
}

fw_status fw_oracle_create_paths(size_t node_count, size_t arc_count, const size_t *tails,
                                 const size_t *heads, size_t source, size_t sink,
                                 fw_oracle **oracle) {
    *oracle = NULL;
    if (arc_count == 0 || source >= node_count || sink >= node_count || source == sink) {
        return FW_ERROR_ARGUMENT;
    }
    path_set *self = FW_NEW(path_set, 1);
    if (!self) {
        return FW_ERROR_MEMORY;
    }
    *self = (path_set){.node_count = node_count,
                       .source = source,
                       .sink = sink,
                       .arcs = FW_NEW(arc, arc_count),
                       .costs = FW_NEW(double, node_count),
                       .arrivals = FW_NEW(size_t, node_count)};
    sorted_node *nodes = FW_NEW(sorted_node, node_count);
    size_t *next_out = FW_NEW(size_t, arc_count);
    fw_status status = self->arcs && self->costs && self->arrivals && nodes && next_out
                           ? sort_arcs(self, arc_count, tails, heads, nodes, next_out)
                           : FW_ERROR_MEMORY;
    free(nodes);
    free(next_out);
    const fw_oracle prototype = {
        .dimension = arc_count, .state = self, .minimize = minimize, .release = release};
    return fw_oracle_adopt(prototype, status, oracle);
}
