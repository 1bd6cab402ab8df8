#include "assign/open_bush.h"

#include <math.h>

/* What rounding can leave on an emptied arc, as a share of the flow that was moved over it. */
static const double DUST = 1e-14;

enum {
    UNSEEN,
    ON_PATH,
    FINISHED
};

wd_status wd_open_bush_allocate(wd_open_bush *open, wd_bush_space *space) {
    const wd_graph *graph = space->graph;
    *open = (wd_open_bush){.space = space,
                           .flow = WD_NEW(double, graph->arc_count),
                           .dust = WD_NEW(double, graph->arc_count),
                           .first_arc = WD_NEW(int32_t, graph->vertex_count),
                           .sibling = WD_NEW(int32_t, graph->arc_count),
                           .listed = WD_NEW(int32_t, graph->arc_count),

                           .visit = WD_NEW(uint8_t, graph->vertex_count),
                           .path = WD_NEW(int32_t, graph->vertex_count)};
    return open->flow && open->dust && open->first_arc && open->sibling && open->listed &&
                   open->visit && open->path
               ? WD_OK
               : WD_ERROR_MEMORY;
}

void wd_open_bush_release(wd_open_bush *open) {
    free(open->flow);
    free(open->dust);
    free(open->first_arc);
    free(open->sibling);
    free(open->listed);

    free(open->visit);
    free(open->path);
}

static inline void list_arc(wd_open_bush *open, const int32_t *tail, int32_t arc) {
    open->sibling[arc] = open->first_arc[tail[arc]];
    open->first_arc[tail[arc]] = arc;

    open->listed[open->listed_count++] = arc;
}

void wd_open_bush_clear(wd_open_bush *open) {
    for (int32_t i = 0; i < open->listed_count; i++) {
        open->flow[open->listed[i]] = 0;
        open->dust[open->listed[i]] = 0;
    }
    memset(open->first_arc, 0xFF,
           (size_t)open->space->graph->vertex_count * sizeof *open->first_arc);
    open->listed_count = 0;
}

void wd_bush_open(wd_open_bush *open, const wd_bush *bush, const wd_destination *destination) {
    const int32_t *tail = open->space->graph->tail;
    wd_open_bush_clear(open);
    wd_open_bush local = *open; /* spares the loop from reloading every pointer */
    for (int32_t i = bush->arc_count - 1; i >= 0; i--) {
        list_arc(&local, tail, wd_bush_arc(bush, i));
    }
    open->listed_count = local.listed_count;
    wd_bush_load(open->space, bush, destination, open->flow);
}

static bool is_listed(const wd_open_bush *open, const int32_t *tail, int32_t arc) {
    int32_t listed = open->first_arc[tail[arc]];
    while (listed >= 0 && listed != arc) {
        listed = open->sibling[listed];
    }
    return listed == arc;
}

void wd_open_bush_add(wd_open_bush *open, const int32_t *arcs, int32_t count, double flow) {
    const int32_t *tail = open->space->graph->tail;
    for (int32_t i = 0; i < count; i++) {
        if (open->flow[arcs[i]] == 0 && !is_listed(open, tail, arcs[i])) {
            list_arc(open, tail, arcs[i]);
        }
        open->flow[arcs[i]] += flow;
        open->dust[arcs[i]] += DUST * fabs(flow);
    }
}

/* Writes a vertex to the draft, once everything beyond it is there. A vertex from which no flow
 * gets on to the destination had only dust, and stays out. */
static void finish(wd_open_bush *open, int32_t vertex) {
    wd_bush_space *space = open->space;
    wd_bush *draft = &space->draft;
    int32_t *arcs = draft->arcs + draft->arc_count;
    int32_t count = 0;
    double total = 0;
    for (int32_t arc = open->first_arc[vertex]; arc >= 0; arc = open->sibling[arc]) {
        if (open->flow[arc] > open->dust[arc] && space->in_draft[space->graph->head[arc]]) {
            arcs[count++] = arc;
            total += open->flow[arc];
        }
    }
    for (int32_t i = 0; count > 1 && i < count; i++) {
        draft->shares[draft->share_count++] = open->flow[arcs[i]] / total;
        arcs[i] = ~arcs[i];
    }
    draft->arc_count += count;
    space->in_draft[vertex] = count > 0;
    open->visit[vertex] = FINISHED;
}

/* The path's last arc leads back onto it. Takes out the flow that goes round, and returns the
 * length of the path before the cycle. */
static int32_t cancel_cycle(wd_open_bush *open, int32_t length) {
    const wd_graph *graph = open->space->graph;
    int32_t entrance = graph->head[open->path[length - 1]];
    int32_t first = length;
    double least = INFINITY;
    do {
        least = fmin(least, open->flow[open->path[--first]]);
    } while (graph->tail[open->path[first]] != entrance);
    for (int32_t i = first; i < length; i++) {
        open->flow[open->path[i]] -= least;
        open->visit[graph->tail[open->path[i]]] = UNSEEN;
    }
    return first;
}

/* The first arc with flow, from `arc` on in its list, whose head is not finished; or -1. */
static int32_t next_to_explore(const wd_open_bush *open, int32_t arc) {
    const wd_bush_space *space = open->space;
    while (arc >= 0 && (open->visit[space->graph->head[arc]] == FINISHED ||
                        !(open->flow[arc] > open->dust[arc]))) {
        arc = open->sibling[arc];
    }
    return arc;
}

/* A depth-first search along the flow. */
static void explore(wd_open_bush *open, int32_t origin) {
    const wd_graph *graph = open->space->graph;
    int32_t length = 0;
    int32_t vertex = origin;
    int32_t arc = open->first_arc[vertex];
    for (;;) {
        open->visit[vertex] = ON_PATH;
        arc = next_to_explore(open, arc);
        if (arc >= 0) {
            open->path[length++] = arc;
            vertex = graph->head[arc];
            length = open->visit[vertex] == ON_PATH ? cancel_cycle(open, length) : length;
            arc = open->first_arc[vertex];
            continue;
        }
        finish(open, vertex);
        if (length == 0) {
            return;
        }
        vertex = graph->tail[open->path[--length]];
        arc = open->sibling[open->path[length]];
    }
}

wd_status wd_bush_close(wd_open_bush *open, wd_bush *bush, const wd_destination *destination) {
    wd_bush_space *space = open->space;
    wd_bush_begin_draft(space, destination);
    memset(open->visit, UNSEEN, (size_t)space->graph->vertex_count * sizeof *open->visit);
    open->visit[destination->vertex] = FINISHED;
    bool stranded = false;
    for (int32_t i = 0; i < destination->origin_count; i++) {
        if (open->visit[destination->origins[i]] == UNSEEN) {
            explore(open, destination->origins[i]);
        }
        stranded |= !space->in_draft[destination->origins[i]];
    }
    if (stranded) {

        int32_t *old_arc = open->path;
        for (int32_t i = 0; i < bush->arc_count; i++) {
            old_arc[space->graph->tail[wd_bush_arc(bush, i)]] = wd_bush_arc(bush, i);
        }
        wd_bush_attach_origins(space, destination, old_arc, 1);
    }
    return wd_bush_store(bush, &space->draft);
}
