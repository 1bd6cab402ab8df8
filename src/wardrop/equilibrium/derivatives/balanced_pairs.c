/* Each vertex of a bush has a main arc: the one with the largest share. Main arcs form a tree, and
 * every other arc closes one cycle with it, which is a segment pair. Those cycles are a basis of
 * all that the block's flows can do. Most blocks find the same ones, and the pool keeps each once.
 */
#include "equilibrium/derivatives/balanced_pairs.h"

#include <math.h>

#include "equilibrium/bush/open_bush.h"

/* Costs that differ by less than this share of their sum are equal but for rounding. */
static const double ROUNDING = 1e-13;

/* The scratch space of one thread. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_open_bush open;
    int32_t *main_arc; /* by vertex */
    int32_t *position; /* by vertex: where the bush lists it, which falls along every route */
    int32_t *sides[2]; /* room for the arcs of two paths */
} walker;

/* The segment pairs of one batch, until they are pooled. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_segment_pair_list list;
    size_t class_index;
} findings;

typedef struct {
    wd_balanced_pairs *pairs;
    wd_workspace *workspace;
    walker *walkers;    /* by worker */
    findings *findings; /* by buffer */
} pair_search;

static void choose_main_arcs(const walker *own, const wd_graph *graph, const wd_bush *bush) {
    const double *flow = own->open.flow;
    int32_t last_tail = -1;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t arc = wd_bush_arc(bush, i);
        int32_t tail = graph->tail[arc];
        if (tail != last_tail || flow[arc] > flow[own->main_arc[tail]]) {
            own->main_arc[tail] = arc;
        }
        own->position[tail] = i;
        last_tail = tail;
    }
}

/* Follows main arcs from the heads of a fork's two arcs until they meet, and fills in the sides. */
static void trace_sides(const walker *own, const wd_graph *graph, int32_t arc, int32_t length[2]) {
    int32_t main_arc = own->main_arc[graph->tail[arc]];
    own->sides[0][0] = arc < main_arc ? arc : main_arc;
    own->sides[1][0] = arc < main_arc ? main_arc : arc;
    int32_t ends[2] = {graph->head[own->sides[0][0]], graph->head[own->sides[1][0]]};
    length[0] = length[1] = 1;
    while (ends[0] != ends[1]) {
        int side = own->position[ends[1]] > own->position[ends[0]];
        own->sides[side][length[side]++] = own->main_arc[ends[side]];
        ends[side] = graph->head[own->main_arc[ends[side]]];
    }
}

/* Appends the segment pair of an arc that is no main arc. */
static wd_status add_pair(const wd_problem *problem, const walker *own, int32_t arc,
                          findings *found) {
    wd_segment_pair_list *list = &found->list;
    wd_segment_pair pair = {.first = list->arcs.count, .movable = {INFINITY, INFINITY}};
    trace_sides(own, &problem->graph, arc, pair.length);
    if (!WD_RESERVE(list->arcs, pair.length[0] + pair.length[1])) {
        return WD_ERROR_MEMORY;
    }
    const double *charges = problem->classes[found->class_index].charges;
    for (int side = 0; side < 2; side++) {
        for (int32_t i = 0; i < pair.length[side]; i++) {
            int32_t step = own->sides[side][i];
            double surcharge = charges[step] - problem->classes[0].charges[step];
            list->arcs.items[list->arcs.count++] = step;
            pair.movable[side] = fmin(pair.movable[side], own->open.flow[step]);
            pair.surcharge += side == 0 ? surcharge : -surcharge;
        }
    }
    pair.hash = wd_segment_pair_hash(list, &pair);
    return WD_PUSH(list->pairs, pair) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status find_in_block(void *state, wd_visit visit) {
    const pair_search *self = state;
    const wd_problem *problem = &self->workspace->problem;
    const wd_bush *bush = wd_workspace_bush(self->workspace, visit.block);
    walker *own = &self->walkers[visit.worker];
    findings *found = &self->findings[visit.buffer];
    found->class_index = visit.class_index;
    if (bush->share_count == 0) {
        return WD_OK;
    }
    wd_bush_open(&own->open, bush, visit.destination);
    own->position[visit.destination->vertex] = -1;
    choose_main_arcs(own, &problem->graph, bush);
    wd_status status = WD_OK;
    for (int32_t i = 0; status == WD_OK && i < bush->arc_count; i++) {
        int32_t arc = ~bush->arcs[i];
        if (arc >= 0 && own->open.flow[arc] > 0 && arc != own->main_arc[problem->graph.tail[arc]]) {
            status = add_pair(problem, own, arc, found);
        }
    }
    wd_open_bush_discard(&own->open);
    return status;
}

/* Pools a batch's segment pairs, and credits their flows to its class. */
static wd_status pool_findings(void *state, size_t buffer) {
    const pair_search *self = state;
    wd_balanced_pairs *pairs = self->pairs;
    findings *found = &self->findings[buffer];
    size_t class_count = self->workspace->problem.class_count;
    WD_TRY(wd_segment_pair_pool_add(&pairs->pool, &found->list));
    found->list.pairs.count = found->list.arcs.count = 0;
    while (pairs->class_flows.count < pairs->pool.list.pairs.count * class_count) {
        if (!WD_PUSH(pairs->class_flows, 0)) {
            return WD_ERROR_MEMORY;
        }
    }
    for (size_t i = 0; i < pairs->pool.contributions.count; i++) {
        wd_contribution part = pairs->pool.contributions.items[i];
        pairs->class_flows.items[(size_t)part.pair * class_count + found->class_index] +=
            fmin(part.movable[0], part.movable[1]);
    }
    pairs->pool.contributions.count = 0;
    return WD_OK;
}

/* A solve ends at some gap, with a little flow left on routes that it was still emptying. Those are
 * the segment pairs whose Newton step would take all flow off the dearer side. */
static bool is_balanced(const wd_segment_pair_list *list, const wd_segment_pair *pair,
                        const wd_price *prices) {
    wd_segment_pair_price price = wd_price_segment_pair(prices, list, pair);
    double difference = price.difference + pair->surcharge;
    return price.slope > 0 && pair->movable[0] > 0 && pair->movable[1] > 0 &&
           fabs(difference) - ROUNDING * price.cost < price.slope * pair->movable[difference < 0];
}

static wd_status allocate_walker(walker *own, wd_bush_space *space) {
    int32_t count = space->graph->vertex_count;
    WD_TRY(wd_open_bush_allocate(&own->open, space));
    own->main_arc = wd_allocate((size_t)count, 4 * sizeof(int32_t));
    if (!own->main_arc) {
        return WD_ERROR_MEMORY;
    }
    own->position = own->main_arc + count;
    own->sides[0] = own->position + count;
    own->sides[1] = own->sides[0] + count;
    return WD_OK;
}

static wd_status search(pair_search *self, const wd_price *prices) {
    wd_router *router = &self->workspace->router;
    for (size_t i = 0; i < router->worker_count; i++) {
        WD_TRY(allocate_walker(&self->walkers[i], &router->workers[i].bush_space));
    }
    WD_TRY(wd_router_run(
        router, &(wd_pass){.visit = find_in_block, .merge = pool_findings, .state = self}));
    const wd_segment_pair_list *list = &self->pairs->pool.list;
    for (size_t i = 0; i < list->pairs.count; i++) {
        if (is_balanced(list, &list->pairs.items[i], prices) &&
            !WD_PUSH(self->pairs->balanced, (int32_t)i)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

wd_status wd_find_balanced_pairs(wd_balanced_pairs *pairs, wd_workspace *workspace,
                                 const wd_price *prices) {
    const wd_router *router = &workspace->router;
    *pairs = (wd_balanced_pairs){0};
    pair_search self = {pairs, workspace, wd_allocate_aligned(router->worker_count, sizeof(walker)),
                        wd_allocate_aligned(router->buffer_count, sizeof(findings))};
    wd_status status = self.walkers && self.findings ? search(&self, prices) : WD_ERROR_MEMORY;
    for (size_t i = 0; self.walkers && i < router->worker_count; i++) {
        wd_open_bush_release(&self.walkers[i].open);
        free(self.walkers[i].main_arc);
    }
    for (size_t i = 0; self.findings && i < router->buffer_count; i++) {
        wd_segment_pair_list_release(&self.findings[i].list);
    }
    free(self.walkers);
    free(self.findings);
    return status;
}

void wd_balanced_pairs_release(wd_balanced_pairs *pairs) {
    wd_segment_pair_pool_release(&pairs->pool);
    free(pairs->balanced.items);
    free(pairs->class_flows.items);
}
