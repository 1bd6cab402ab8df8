/* The vertex where a fork's routes have all met again is its immediate post-dominator: the nearest
 * vertex that every route from it passes. So one step, an arc or a choice, leads from each vertex
 * to its post-dominator, and those steps form a tree towards the destination. Vertices are ranked
 * here in the bush's order, from 0 for the destination, so ranks fall along every route. */
#include "equilibrium/bush/choice_search.h"

#include "support/log.h"

typedef struct {
    int32_t post_dominator; /* its rank */
    int32_t step;           /* that leads there */
    uint32_t hash;          /* of that step, and the same in every bush */
    double trips;           /* that pass the vertex for certain */
} ranked_vertex;

/* The scratch space of one thread. */
typedef struct {
    const wd_graph *graph;
    int32_t *rank;         /* by vertex */
    ranked_vertex *ranked; /* by rank */
} choice_search;

/* The choices that were found for one batch of blocks, until its turn to be pooled. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_choice_list found;
    size_t class_index;
} batch_buffer;

typedef struct {
    const wd_bush_source *source;
    wd_choice_pool *pool;
    choice_search *searches; /* one for each of the router's workers */
    batch_buffer *buffers;   /* one for each of the router's buffers */
} pooling;

/* The post-dominator of a fork is the nearest common ancestor of its arcs' heads in the tree, which
 * is found by advancing whichever of two lies further upstream (Cooper, Harvey and Kennedy, 2001).
 * `arcs` are the fork's, as a bush stores them. */
static int32_t find_post_dominator(const choice_search *search, const int32_t *arcs,
                                   int32_t count) {
    const int32_t *head = search->graph->head;
    int32_t meeting = search->rank[head[~arcs[0]]];
    for (int32_t i = 1; i < count; i++) {
        int32_t other = search->rank[head[~arcs[i]]];
        while (meeting != other) {
            if (meeting > other) {
                meeting = search->ranked[meeting].post_dominator;
            } else {
                other = search->ranked[other].post_dominator;
            }
        }
    }
    return meeting;
}

/* Appends the choice at the fork of this rank, and describes the fork. */
static wd_status add_choice(const choice_search *search, int32_t rank, const int32_t *arcs,
                            int32_t count, wd_choice_list *found) {
    const wd_graph *graph = search->graph;
    ranked_vertex *ranked = search->ranked;
    int32_t meeting = find_post_dominator(search, arcs, count);
    wd_choice choice = {.first_step = found->steps.count, .branch_count = count};
    for (int32_t i = 0; i < count; i++) {
        if (!WD_RESERVE(found->steps, rank - meeting + 1)) {
            return WD_ERROR_MEMORY;
        }
        int32_t *step = found->steps.items + found->steps.count;
        uint32_t sum = 0;
        *step++ = ~arcs[i];
        for (int32_t at = search->rank[graph->head[~arcs[i]]]; at != meeting;
             at = ranked[at].post_dominator) {
            *step++ = ranked[at].step;
            sum += ranked[at].hash;
        }
        *step++ = WD_END_OF_BRANCH;
        found->steps.count = (size_t)(step - found->steps.items);
        choice.hash = wd_hash_mix(wd_hash_mix(choice.hash, (uint32_t)arcs[i]), sum);
    }
    choice.step_count = found->steps.count - choice.first_step;
    ranked[rank] =
        (ranked_vertex){meeting, graph->arc_count + (int32_t)found->choices.count, choice.hash, 0};
    return WD_PUSH(found->choices, choice) ? WD_OK : WD_ERROR_MEMORY;
}

/* Sends the trips down the tree, and hands them to its steps. */
static void count_trips(const choice_search *search, int32_t last_rank,
                        const wd_destination *destination, wd_choice *choices,
                        double *fixed_flows) {
    ranked_vertex *ranked = search->ranked;
    int32_t arc_count = search->graph->arc_count;
    for (int32_t i = 0; i < destination->origin_count; i++) {
        ranked[search->rank[destination->origins[i]]].trips = destination->trips[i];
    }
    for (int32_t rank = last_rank; rank > 0; rank--) {
        ranked_vertex own = ranked[rank];
        ranked[own.post_dominator].trips += own.trips;
        if (own.step < arc_count) {
            fixed_flows[own.step] += own.trips;
        } else {
            choices[own.step - arc_count].trips = own.trips;
        }
    }
}

/* Appends a choice to `found` for each fork, and adds up the flows outside them. */
static wd_status find_choices(const choice_search *search, const wd_bush *bush,
                              const wd_destination *destination, wd_choice_list *found,
                              double *fixed_flows) {
    const int32_t *tail = search->graph->tail;
    const int32_t *head = search->graph->head;
    int32_t rank = 0;
    search->rank[destination->vertex] = 0;
    search->ranked[0].trips = 0;
    for (int32_t first = 0, end = 0; first < bush->arc_count; first = end) {
        int32_t arc = wd_bush_arc(bush, end++);
        search->rank[tail[arc]] = ++rank;
        if (bush->arcs[first] >= 0) {
            search->ranked[rank] = (ranked_vertex){search->rank[head[arc]], arc, (uint32_t)arc, 0};
            continue;
        }
        while (end < bush->arc_count && tail[wd_bush_arc(bush, end)] == tail[arc]) {
            end++;
        }
        WD_TRY(add_choice(search, rank, bush->arcs + first, end - first, found));
    }
    count_trips(search, rank, destination, found->choices.items, fixed_flows);
    return WD_OK;
}

static wd_status search_block(void *state, wd_visit visit) {
    const pooling *self = state;
    batch_buffer *buffer = &self->buffers[visit.buffer];
    const wd_bush *bush = NULL;
    WD_TRY(self->source->fetch(self->source->state, visit, &bush));
    buffer->class_index = visit.class_index;
    return find_choices(&self->searches[visit.worker], bush, visit.destination, &buffer->found,
                        visit.space->flows);
}

static wd_status pool_batch(void *state, size_t buffer_index) {
    const pooling *self = state;
    batch_buffer *buffer = &self->buffers[buffer_index];
    return wd_choice_pool_add(self->pool, &buffer->found, buffer->class_index);
}

wd_status wd_pool_choices(wd_router *router, const wd_bush_source *source, wd_choice_pool *pool,
                          double *fixed_flows) {
    const wd_graph *graph = &router->problem->graph;
    pool->arc_count = graph->arc_count;
    pool->class_count = router->problem->class_count;
    pooling self = {source, pool, WD_NEW(choice_search, router->worker_count),
                    wd_allocate_aligned(router->buffer_count, sizeof(batch_buffer))};
    bool allocated = self.searches && self.buffers;
    for (size_t i = 0; allocated && i < router->worker_count; i++) {
        self.searches[i] = (choice_search){graph, WD_NEW(int32_t, graph->vertex_count),
                                           WD_NEW(ranked_vertex, graph->vertex_count)};
        allocated = self.searches[i].rank && self.searches[i].ranked;
    }
    wd_pass pass = {.need = source->costs ? WD_NEED_DISTANCES : WD_NEED_NOTHING,
                    .costs = source->costs,
                    .visit = search_block,
                    .merge = pool_batch,
                    .state = &self};
    pass.flows = fixed_flows;
    wd_status status = allocated ? wd_router_run(router, &pass) : WD_ERROR_MEMORY;
    for (size_t i = 0; self.searches && i < router->worker_count; i++) {
        free(self.searches[i].rank);
        free(self.searches[i].ranked);
    }
    for (size_t i = 0; self.buffers && i < router->buffer_count; i++) {
        wd_choice_list_release(&self.buffers[i].found);
    }
    free(self.searches);
    free(self.buffers);
    return status;
}
