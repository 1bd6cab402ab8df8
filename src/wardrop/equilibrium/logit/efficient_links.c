/* A depth-first search from the origins lists each vertex once all that it leads to are listed,
 * which is the order of a bush. It takes no arc back to a vertex that is not listed yet, so not
 * even rounding can make a cycle. */
#include "equilibrium/logit/efficient_links.h"

#include "paths/parts.h"
#include "support/sum.h"

/* Distances that differ by less than this share are equal. A step is free if it costs less than
 * this share of the mean trip. */
static const double NOISE = 1e-9;

enum {
    UNRANKED = INT32_MAX / 2
};

/* The link of the step that begins with an arc: that arc, or the one after a turn or connector. */
static int32_t link_of_step(const wd_graph *graph, int32_t arc) {
    return graph->kind[arc] == WD_ARC_LINK ? arc : graph->first_out[graph->head[arc]];
}

/* Every arc begins a step but those that routes have no choice about: a link after a turn, the way
 * through a node with a delay, and the connector into a zone. */
static void mark_steps(const wd_problem *problem, bool *is_step) {
    const wd_graph *graph = &problem->graph;
    const wd_link *links = problem->scenario->network->links.items;
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        is_step[arc] = graph->kind[arc] == WD_ARC_LINK
                           ? graph->tail[arc] == graph->departure[links[graph->link[arc]].from]
                           : graph->movements.items[graph->movement[arc]].to >= 0;
    }
}

/* Marks the free links whose ends are in one strong component of all free links. `has_link` and
 * `parts` are scratch space, by link and by node. */
static wd_status mark_loops(const wd_efficient_links *self, const wd_problem *problem,
                            size_t class_index, bool *has_link, int32_t *parts) {
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    const double *costs = self->costs + wd_class_offset(problem, class_index);
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        if (graph->kind[arc] == WD_ARC_LINK) {
            has_link[graph->link[arc]] =
                costs[arc] <= self->free_cost && !problem->classes[class_index].barred[arc] &&
                !network->nodes.items[network->links.items[graph->link[arc]].to].closed;
        }
    }
    WD_TRY(wd_find_strong_parts(network, has_link, parts));
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        if (graph->kind[arc] == WD_ARC_LINK && has_link[graph->link[arc]]) {
            const wd_link *link = &network->links.items[graph->link[arc]];
            self->classes[class_index].on_loop[arc] = parts[link->from] == parts[link->to];
        }
    }
    return WD_OK;
}

static wd_status find_loops(const wd_efficient_links *self, const wd_problem *problem,
                            size_t class_index) {
    const wd_graph *graph = &problem->graph;
    wd_class_loops *own = &self->classes[class_index];
    bool *has_link = WD_NEW(bool, graph->link_count);
    int32_t *parts = WD_NEW(int32_t, graph->node_count);
    own->on_loop = WD_NEW(bool, graph->arc_count);
    wd_status status = has_link && parts && own->on_loop
                           ? mark_loops(self, problem, class_index, has_link, parts)
                           : WD_ERROR_MEMORY;
    free(has_link);
    free(parts);
    WD_TRY(status);
    for (int32_t arc = 0, last = -1; arc < graph->arc_count; arc++) {
        bool takes_loop = self->is_step[arc] ? own->on_loop[link_of_step(graph, arc)]
                                             : graph->kind[arc] == WD_ARC_NODE;
        if (takes_loop && graph->tail[arc] != last) {
            last = graph->tail[arc];
            WD_TRY(WD_PUSH(own->loops, last) ? WD_OK : WD_ERROR_MEMORY);
        }
    }
    own->routes = own->loops.count > 0 ? WD_NEW(wd_bush, graph->node_count) : NULL;
    return own->loops.count == 0 || own->routes ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status fill(wd_efficient_links *self, const wd_problem *problem, const double *flows) {
    self->costs = WD_NEW(double, wd_problem_size(problem));
    self->is_step = WD_NEW(bool, problem->graph.arc_count);
    self->classes = WD_NEW(wd_class_loops, problem->class_count);
    if (!self->costs || !self->is_step || !self->classes) {
        return WD_ERROR_MEMORY;
    }
    self->class_count = problem->class_count;
    self->node_count = problem->graph.node_count;
    wd_problem_costs(problem, flows, self->costs);
    wd_sum total = {0};
    for (size_t i = 0; i < wd_problem_size(problem); i++) {
        wd_sum_add(&total, flows[i] * self->costs[i]);
    }
    self->free_cost = problem->assigned > 0 ? NOISE * wd_sum_value(total) / problem->assigned : 0;
    mark_steps(problem, self->is_step);
    for (size_t i = 0; i < problem->class_count; i++) {
        if (problem->classes[i].theta > 0) {
            WD_TRY(find_loops(self, problem, i));
        }
    }
    return WD_OK;
}

wd_status wd_efficient_links_create(const wd_problem *problem, const double *flows,
                                    wd_efficient_links **links) {
    *links = WD_NEW(wd_efficient_links, 1);
    wd_status status = *links ? fill(*links, problem, flows) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_efficient_links_destroy(*links);
        *links = NULL;
    }
    return status;
}

wd_status wd_efficient_links_note_routes(wd_efficient_links *links, size_t class_index,
                                         const wd_destination *destination, const wd_bush *bush) {
    wd_bush *routes = links->classes[class_index].routes;
    return routes ? wd_bush_store(&routes[destination->node], bush) : WD_OK;
}

void wd_efficient_links_destroy(wd_efficient_links *links) {
    if (!links) {
        return;
    }
    for (size_t i = 0; i < links->class_count; i++) {
        wd_class_loops *own = &links->classes[i];
        for (int32_t node = 0; own->routes && node < links->node_count; node++) {
            wd_bush_release(&own->routes[node]);
        }
        free(own->routes);
        free(own->loops.items);
        free(own->on_loop);
    }
    free(links->classes);
    free(links->is_step);
    free(links->costs);
    free(links);
}

wd_status wd_efficient_space_allocate(wd_efficient_space *space, const wd_graph *graph) {
    *space = (wd_efficient_space){.distance = WD_NEW(double, graph->vertex_count),
                                  .rank = WD_NEW(int32_t, graph->vertex_count),
                                  .next_arc = WD_NEW(int32_t, graph->vertex_count),
                                  .stack = WD_NEW(int32_t, graph->vertex_count),
                                  .is_efficient = WD_NEW(bool, graph->arc_count)};
    return space->distance && space->rank && space->next_arc && space->stack && space->is_efficient
               ? WD_OK
               : WD_ERROR_MEMORY;
}

void wd_efficient_space_release(wd_efficient_space *space) {
    free(space->distance);
    free(space->rank);
    free(space->next_arc);
    free(space->stack);
    free(space->is_efficient);
}

/* One draft. The arrays by arc are the class's. */
typedef struct {
    const wd_efficient_links *links;
    const wd_graph *graph;
    const wd_class_loops *loops;
    const double *costs;
    const bool *barred;
    wd_efficient_space *space;
    wd_bush_space *bush_space;
} drafter;

/* A step, or else an arc that begins none. */
typedef struct {
    int32_t end; /* the vertex after it */
    double cost; /* infinite if it is barred */
    bool on_loop;
} step;

static inline step step_of(const drafter *self, int32_t arc) {
    int32_t last = self->links->is_step[arc] ? link_of_step(self->graph, arc) : arc;
    double cost = self->costs[arc] + (last == arc ? 0 : self->costs[last]);
    return (step){self->graph->head[last],
                  self->barred[arc] || self->barred[last] ? INFINITY : cost,
                  self->loops->on_loop[last]};
}

/* The rank of an arc's tail, if its routes were to begin with that arc. */
static int32_t rank_by(const drafter *self, int32_t arc) {
    step next = step_of(self, arc);
    if (self->graph->kind[arc] == WD_ARC_NODE) {
        return self->space->rank[next.end];
    }
    return next.on_loop ? 1 + self->space->rank[next.end] : 0;
}

/* Lowers a vertex's rank to the least that a shortest route gives it. Returns whether it fell. */
static bool lower_rank(const drafter *self, int32_t vertex) {
    const double *distance = self->space->distance;
    int32_t *rank = &self->space->rank[vertex];
    int32_t before = *rank;
    for (int32_t arc = self->graph->first_out[vertex]; arc < self->graph->first_out[vertex + 1];
         arc++) {
        step next = step_of(self, arc);
        if (next.cost + distance[next.end] <= distance[vertex] * (1 + NOISE) &&
            rank_by(self, arc) < *rank) {
            *rank = rank_by(self, arc);
        }
    }
    return *rank < before;
}

/* Ranks the vertices on the equilibrium's routes, and then the others by Bellman and Ford's
 * method. Uses the space's stack to list those others. */
static void rank_vertices(const drafter *self, const wd_destination *destination) {
    const wd_class_loops *loops = self->loops;
    const wd_bush *used = &loops->routes[destination->node];
    int32_t *rank = self->space->rank;
    memset(rank, 0, (size_t)self->graph->vertex_count * sizeof *rank);
    for (size_t i = 0; i < loops->loops.count; i++) {
        rank[loops->loops.items[i]] = UNRANKED;
    }
    rank[destination->vertex] = 0;
    for (int32_t i = 0; i < used->arc_count; i++) {
        int32_t arc = wd_bush_arc(used, i);
        int32_t *own = &rank[self->graph->tail[arc]];
        *own = *own == UNRANKED || rank_by(self, arc) > *own ? rank_by(self, arc) : *own;
    }
    size_t count = 0;
    for (size_t i = 0; i < loops->loops.count; i++) {
        if (rank[loops->loops.items[i]] == UNRANKED) {
            self->space->stack[count++] = loops->loops.items[i];
        }
    }
    for (bool fell = true; fell;) {
        fell = false;
        for (size_t i = 0; i < count; i++) {
            fell |= lower_rank(self, self->space->stack[i]);
        }
    }
}

static inline bool is_efficient(const drafter *self, int32_t arc) {
    const wd_efficient_space *space = self->space;
    int32_t tail = self->graph->tail[arc];
    step next = step_of(self, arc);
    if (isinf(next.cost + space->distance[next.end])) {
        return false;
    }
    if (!self->links->is_step[arc]) {
        return true;
    }
    double noise = NOISE * space->distance[tail];
    double advance = space->distance[tail] - space->distance[next.end];
    if (next.cost > self->links->free_cost) {
        /* On a shortest route a step advances by its cost, which may be less than the noise. */
        return advance > noise || advance > next.cost / 2;
    }
    return advance >= -noise && (!next.on_loop || space->rank[next.end] < space->rank[tail]);
}

/* Appends a vertex's efficient arcs to vertices that are in the draft. */
static void list_vertex(const drafter *self, int32_t vertex) {
    const wd_graph *graph = self->graph;
    bool *in_draft = self->bush_space->in_draft;
    wd_bush *draft = &self->bush_space->draft;
    int32_t *arcs = draft->arcs + draft->arc_count;
    int32_t count = 0;
    for (int32_t arc = graph->first_out[vertex]; arc < graph->first_out[vertex + 1]; arc++) {
        if (self->space->is_efficient[arc] && in_draft[graph->head[arc]]) {
            arcs[count++] = ~arc;
        }
    }
    if (count == 1) {
        arcs[0] = ~arcs[0];
    }
    for (int32_t i = 0; count > 1 && i < count; i++) {
        draft->shares[draft->share_count++] = 1.0 / count;
    }
    draft->arc_count += count;
    in_draft[vertex] = count > 0;
}

static void search_from(const drafter *self, int32_t origin) {
    const wd_graph *graph = self->graph;
    wd_efficient_space *space = self->space;
    int32_t depth = 0;
    space->stack[depth++] = origin;
    space->next_arc[origin] = graph->first_out[origin];
    while (depth > 0) {
        int32_t vertex = space->stack[depth - 1];
        if (space->next_arc[vertex] == graph->first_out[vertex + 1]) {
            list_vertex(self, vertex);
            depth--;
            continue;
        }
        int32_t arc = space->next_arc[vertex]++;
        int32_t head = graph->head[arc];
        space->is_efficient[arc] = is_efficient(self, arc);
        if (space->is_efficient[arc] && space->next_arc[head] < 0) {
            space->next_arc[head] = graph->first_out[head];
            space->stack[depth++] = head;
        }
    }
}

void wd_draft_efficient_links(const wd_efficient_links *links, const wd_efficient_request *request,
                              wd_efficient_space *space, wd_bush_space *bush_space) {
    const wd_problem *problem = request->problem;
    const wd_destination *destination = request->destination;
    const drafter self = {.links = links,
                          .graph = &problem->graph,
                          .loops = &links->classes[request->class_index],
                          .costs = links->costs + wd_class_offset(problem, request->class_index),
                          .barred = problem->classes[request->class_index].barred,
                          .space = space,
                          .bush_space = bush_space};
    for (int32_t vertex = 0; vertex < self.graph->vertex_count; vertex++) {
        space->distance[vertex] = request->trees->distance[vertex][request->lane];
        space->next_arc[vertex] = -1;
    }
    if (self.loops->routes) {
        rank_vertices(&self, destination);
    }
    wd_bush_begin_draft(bush_space, destination);
    space->next_arc[destination->vertex] = 0;
    for (int32_t i = 0; i < destination->origin_count; i++) {
        if (space->next_arc[destination->origins[i]] < 0) {
            search_from(&self, destination->origins[i]);
        }
    }
    /* Rounding may leave an origin without an efficient route, if costs differ hugely in size. */
    wd_bush_attach_by_tree(bush_space, destination, request->trees, request->lane);
}
