/* Every edge starts as a chain by itself. A chain leaves a vertex by its first edge and enters one
 * by its last, so the lists of the edges at each vertex serve for the chains throughout. */
#include "paths/chains.h"

#include "support/buckets.h"
#include "support/memory.h"

enum {
    NOWHERE = -1,
    SEVERAL_PLACES = -2
};

/* The chains that leave each vertex, or those that enter it. */
typedef struct {
    int32_t *start; /* by vertex, with one entry more: where its edges begin */
    int32_t *edges;
    int32_t *far_edge;       /* by edge: the other end of its chain; -1 unless it is the near one */
    const int32_t *far_ends; /* by edge: its vertex on the far side */
} side;

/* What one side of a vertex has. */
typedef struct {
    int32_t count;
    int32_t edges[2]; /* of its first chain and its last */
    int32_t place;    /* that all its chains lead to, or NOWHERE, or SEVERAL_PLACES */
} survey;

typedef struct {
    const wd_edge_list *graph;
    side out;
    side in;
    int32_t *next;
    int32_t *queue; /* a ring of the vertices to look at, with room for all */
    int32_t queue_start;
    int32_t queue_length;
    bool *is_queued;
} reduction;

static void enqueue(reduction *self, int32_t vertex) {
    if (!self->graph->kept[vertex] && !self->is_queued[vertex]) {
        int64_t at = (int64_t)self->queue_start + self->queue_length++;
        self->queue[at % self->graph->vertex_count] = vertex;
        self->is_queued[vertex] = true;
    }
}

static int32_t far_vertex(const side *chains, int32_t edge) {
    return chains->far_ends[chains->far_edge[edge]];
}

/* A sink is the same place as its source. */
static int32_t far_place(const reduction *self, const side *chains, int32_t edge) {
    int32_t vertex = far_vertex(chains, edge);
    return vertex < self->graph->first_sink ? vertex : vertex - self->graph->source_count;
}

static survey survey_side(const reduction *self, const side *chains, int32_t vertex) {
    survey found = {.place = NOWHERE};
    for (int32_t at = chains->start[vertex]; at < chains->start[vertex + 1]; at++) {
        int32_t edge = chains->edges[at];
        if (chains->far_edge[edge] >= 0) {
            int32_t place = far_place(self, chains, edge);
            found.place = found.count == 0 || place == found.place ? place : SEVERAL_PLACES;
            found.edges[found.count++ > 0] = edge;
        }
    }
    return found;
}

/* Cuts the loops on one side of a vertex, and the chains that lead only back to where those of the
 * other side do. */
static void cut_dead_ends(reduction *self, const side *chains, const side *others, int32_t vertex) {
    int32_t only_place = survey_side(self, others, vertex).place;
    for (int32_t at = chains->start[vertex]; at < chains->start[vertex + 1]; at++) {
        int32_t edge = chains->edges[at];
        if (chains->far_edge[edge] >= 0 &&
            (only_place == NOWHERE || far_place(self, chains, edge) == only_place ||
             far_vertex(chains, edge) == vertex)) {
            enqueue(self, vertex);
            enqueue(self, far_vertex(chains, edge));
            others->far_edge[chains->far_edge[edge]] = -1;
            chains->far_edge[edge] = -1;
        }
    }
}

/* Joins the chain that ends with one edge to the chain that begins with another. */
static void join(reduction *self, int32_t entry, int32_t exit) {
    int32_t first = self->in.far_edge[entry];
    int32_t last = self->out.far_edge[exit];
    self->in.far_edge[entry] = self->out.far_edge[exit] = -1;
    self->out.far_edge[first] = last;
    self->in.far_edge[last] = first;
    self->next[entry] = exit;
    enqueue(self, self->graph->tails[first]);
    enqueue(self, self->graph->heads[last]);
}

/* Joins the chains at a vertex without dead ends, if it lies on a one-way or a two-way road. */
static void join_chains(reduction *self, int32_t vertex) {
    survey in = survey_side(self, &self->in, vertex);
    survey out = survey_side(self, &self->out, vertex);
    if (in.count == 1 && out.count == 1) {
        join(self, in.edges[0], out.edges[0]);
    }
    for (int way = 0; in.count == 2 && out.count == 2 && way < 2; way++) {
        if (far_place(self, &self->in, in.edges[0]) ==
                far_place(self, &self->out, out.edges[1 - way]) &&
            far_place(self, &self->in, in.edges[1]) ==
                far_place(self, &self->out, out.edges[way])) {
            join(self, in.edges[0], out.edges[way]);
            join(self, in.edges[1], out.edges[1 - way]);
            return;
        }
    }
}

static void reduce(reduction *self) {
    const wd_edge_list *graph = self->graph;
    wd_sort_into_buckets(graph->edge_count, graph->tails, graph->vertex_count, self->out.start,
                         self->out.edges);
    wd_sort_into_buckets(graph->edge_count, graph->heads, graph->vertex_count, self->in.start,
                         self->in.edges);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        self->out.far_edge[edge] = self->in.far_edge[edge] = edge;
        self->next[edge] = -1;
    }
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        enqueue(self, vertex);
    }
    while (self->queue_length > 0) {
        int32_t vertex = self->queue[self->queue_start];
        self->queue_start = (self->queue_start + 1) % graph->vertex_count;
        self->queue_length--;
        self->is_queued[vertex] = false;
        cut_dead_ends(self, &self->in, &self->out, vertex);
        cut_dead_ends(self, &self->out, &self->in, vertex);
        if (!self->is_queued[vertex]) { /* nothing was cut */
            join_chains(self, vertex);
        }
    }
}

wd_status wd_find_chains(const wd_edge_list *edges, int32_t *last, int32_t *next) {
    reduction self = {.graph = edges,
                      .out = {.start = WD_NEW(int32_t, edges->vertex_count + 1),
                              .edges = WD_NEW(int32_t, edges->edge_count),
                              .far_ends = edges->heads},
                      .in = {.start = WD_NEW(int32_t, edges->vertex_count + 1),
                             .edges = WD_NEW(int32_t, edges->edge_count),
                             .far_edge = WD_NEW(int32_t, edges->edge_count),
                             .far_ends = edges->tails},
                      .queue = WD_NEW(int32_t, edges->vertex_count),
                      .is_queued = WD_NEW(bool, edges->vertex_count)};
    self.out.far_edge = last;
    self.next = next;
    bool whole = self.out.start && self.out.edges && self.in.start && self.in.edges &&
                 self.in.far_edge && self.queue && self.is_queued;
    if (whole) {
        reduce(&self);
    }
    free(self.out.start);
    free(self.out.edges);
    free(self.in.start);
    free(self.in.edges);
    free(self.in.far_edge);
    free(self.queue);
    free(self.is_queued);
    return whole ? WD_OK : WD_ERROR_MEMORY;
}
