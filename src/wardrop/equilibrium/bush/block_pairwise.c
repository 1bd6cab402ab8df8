/* The steps of a sweep. Functions that take a wd_visit are called by the router, once for each
 * block and on any thread, and touch only that block and their worker's scratch space. */
#include "equilibrium/bush/block_pairwise.h"

#include <assert.h>

#include "equilibrium/bush/effort.h"
#include "equilibrium/bush/invariants.h"
#include "equilibrium/bush/retained_pairs.h"
#include "equilibrium/bush/segment_search.h"
#include "support/log.h"

/* The scratch space of one thread. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_open_bush open;
    wd_segment_search search;
} worker_space;

/* The segment pairs that were found for one batch of blocks, until its turn to be pooled. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_segment_pair_list found;
    size_t first_block;
    size_t block_count;
} batch_buffer;

/* One class's trips to one destination. Its contributions stand together in the pool. */
typedef struct {
    wd_bush bush;
    size_t first_contribution; /* counted within its batch, until pool_batch has run */
    size_t contribution_count;
    wd_claims claims;
    size_t first_retained; /* in the retained segment pairs' `by_block` */
    size_t retained_count;
} block;

struct wd_block_pairwise {
    wd_router *router;
    const wd_problem *problem;
    wd_route_need need; /* what a search asks of the oracle */
    block *blocks;
    worker_space *workers;     /* one for each of the router's workers */
    batch_buffer *buffers;     /* one for each of the router's buffers */
    wd_segment_pair_pool pool; /* of the last search */
    double *costs;             /* by class and arc; where the caller gives none */
    double *totals;            /* by arc: the flow of all classes */
    wd_correction correction;
    wd_retained_pairs retained; /* from the last correction */
    wd_sweep_record record;
    bool lacks_pool; /* the last search found the gap alone */
};

wd_block_pairwise *wd_block_pairwise_create(wd_router *router) {
    wd_block_pairwise *method = WD_NEW(wd_block_pairwise, 1);
    if (!method) {
        return NULL;
    }
    const wd_graph *graph = &router->problem->graph;
    method->router = router;
    method->problem = router->problem;
    method->need = wd_router_need_of_trips(router);
    method->record = (wd_sweep_record){
        .has_sparse_trips = method->need != WD_NEED_TREES,
        .batch_count = router->problem->block_count / router->problem->class_count / WD_LANES,
        .class_count = router->problem->class_count,
        .oracle_work = router->problem->block_count * (size_t)graph->vertex_count};
    method->blocks = WD_NEW(block, router->problem->block_count);
    method->workers = wd_allocate_aligned(router->worker_count, sizeof(worker_space));
    method->buffers = wd_allocate_aligned(router->buffer_count, sizeof(batch_buffer));
    method->costs = WD_NEW(double, wd_problem_size(router->problem));
    method->totals = WD_NEW(double, graph->arc_count);
    bool allocated = method->blocks && method->workers && method->buffers && method->costs &&
                     method->totals &&
                     wd_correction_allocate(&method->correction, router->problem) == WD_OK;
    for (size_t i = 0; allocated && i < router->worker_count; i++) {
        worker_space *worker = &method->workers[i];
        allocated = wd_open_bush_allocate(&worker->open, &router->workers[i].bush_space) == WD_OK &&
                    wd_segment_search_allocate(&worker->search, graph) == WD_OK;
    }
    if (!allocated) {
        wd_block_pairwise_destroy(method);
        return NULL;
    }
    return method;
}

void wd_block_pairwise_destroy(wd_block_pairwise *method) {
    if (!method) {
        return;
    }
    for (size_t i = 0; method->blocks && i < method->problem->block_count; i++) {
        wd_bush_release(&method->blocks[i].bush);
        wd_claims_release(&method->blocks[i].claims);
    }
    for (size_t i = 0; method->workers && i < method->router->worker_count; i++) {
        wd_open_bush_release(&method->workers[i].open);
        wd_segment_search_release(&method->workers[i].search);
    }
    for (size_t i = 0; method->buffers && i < method->router->buffer_count; i++) {
        wd_segment_pair_list_release(&method->buffers[i].found);
    }
    free(method->buffers);
    free(method->blocks);
    free(method->workers);
    wd_segment_pair_pool_release(&method->pool);
    wd_correction_release(&method->correction);
    wd_retained_pairs_release(&method->retained);
    free(method->costs);
    free(method->totals);
    free(method);
}

wd_bush *wd_block_pairwise_bush(wd_block_pairwise *method, size_t index) {
    return &method->blocks[index].bush;
}

wd_open_bush *wd_block_pairwise_open_bush(wd_block_pairwise *method, size_t worker) {
    return &method->workers[worker].open;
}

/* Adds the block's trips, as its bush routes them, to the pass's flows. */
static wd_status load_block(void *state, wd_visit visit) {
    wd_block_pairwise *method = state;
    wd_router_worker *worker = visit.space;
    wd_bush_load(&worker->bush_space, &method->blocks[visit.block].bush, visit.destination,
                 worker->flows);
    return WD_OK;
}

/* Makes the block's bush its tree of shortest paths, and loads it. */
static wd_status start_block(void *state, wd_visit visit) {
    wd_block_pairwise *method = state;
    wd_router_worker *worker = visit.space;
    wd_bush_draft_tree(&worker->bush_space, visit.destination, &worker->trees, visit.lane);
    WD_TRY(wd_bush_store(&method->blocks[visit.block].bush, &worker->bush_space.draft));
    return load_block(state, visit);
}

/* The loading is incremental: each group of destinations is routed at the costs that those before
 * it have caused. */
wd_status wd_block_pairwise_start(wd_block_pairwise *method, double *flows) {
    const wd_problem *problem = method->problem;
    size_t groups = wd_choose_start_groups(&method->record);
    for (size_t group = 0; group < groups && group * WD_LANES < problem->block_count; group++) {
        wd_problem_costs(problem, flows, method->costs);
        WD_TRY(wd_router_run(method->router, &(wd_pass){.offset = group,
                                                        .stride = groups,
                                                        .need = method->need,
                                                        .costs = method->costs,
                                                        .visit = start_block,
                                                        .state = method,
                                                        .flows = flows}));
    }
    return WD_OK;
}

/* Appends the block's segment pairs to its batch's buffer. A batch's blocks are visited in order,
 * on one thread, so the first of them empties the buffer. */
static wd_status search_block(void *state, wd_visit visit) {
    wd_block_pairwise *method = state;
    worker_space *worker = &method->workers[visit.worker];
    batch_buffer *buffer = &method->buffers[visit.buffer];
    wd_segment_pair_list *found = worker->search.found = &buffer->found;
    block *own = &method->blocks[visit.block];
    if (visit.lane == 0) {
        found->pairs.count = 0;
        found->arcs.count = 0;
        buffer->first_block = visit.block;
    }
    buffer->block_count = (size_t)visit.lane + 1;
    own->first_contribution = found->pairs.count;
    const wd_problem_class *classes = method->problem->classes;
    const wd_problem_class *traffic = &classes[visit.class_index];
    const wd_search_inputs inputs = {
        .bush = own->bush,
        .destination = visit.destination,
        .trees = &visit.space->trees,
        .lane = visit.lane,
        .costs = method->router->oracle_costs,
        .first_charges = classes[0].charges,
        .charges = traffic->has_first_charges ? NULL : traffic->charges,
        .least_excess_share = wd_choose_least_excess(&method->record),
        .retained = &method->retained.list,
        .retained_indices =
            own->retained_count > 0 ? method->retained.by_block.items + own->first_retained : NULL,
        .retained_count = own->retained_count};
    WD_TRY(wd_find_segment_pairs(&worker->search, &inputs, &own->claims));
    assert(wd_segment_pairs_are_valid(&visit.space->bush_space, found, own->first_contribution));
    assert(wd_segment_search_is_clean(&worker->search));
    own->contribution_count = found->pairs.count - own->first_contribution;
    return WD_OK;
}

/* Pools a batch's segment pairs. Each becomes one contribution, in order, so a block's place among
 * the contributions is its place in the batch plus the number already pooled. */
static wd_status pool_batch(void *state, size_t buffer_index) {
    wd_block_pairwise *method = state;
    const batch_buffer *buffer = &method->buffers[buffer_index];
    for (size_t i = 0; i < buffer->block_count; i++) {
        method->blocks[buffer->first_block + i].first_contribution +=
            method->pool.contributions.count;
    }
    return wd_segment_pair_pool_add(&method->pool, &buffer->found);
}

/* Divides the block's flow according to the correction's requests. */
static wd_status reserve_in_block(void *state, wd_visit visit) {
    wd_block_pairwise *method = state;
    block *own = &method->blocks[visit.block];
    if (own->claims.claim_count > 0) {
        wd_reserve_flow(&method->workers[visit.worker].search.claims, &own->claims,
                        method->correction.requests.items,
                        method->pool.contributions.items + own->first_contribution);
    }
    return WD_OK;
}

/* The correction's `reserve`. */
static wd_status reserve_in_all_blocks(void *state) {
    wd_block_pairwise *method = state;
    return wd_router_run(method->router, &(wd_pass){.visit = reserve_in_block,
                                                    .state = method,
                                                    .may_be_abandoned = true,
                                                    .is_light = true});
}

/* Applies the block's part of each segment pair's move to its bush, and loads it. */
static wd_status apply_moves(void *state, wd_visit visit) {
    wd_block_pairwise *method = state;
    const wd_segment_pair_pool *pool = &method->pool;
    wd_open_bush *open = &method->workers[visit.worker].open;
    block *own = &method->blocks[visit.block];
    bool opened = false;
    for (size_t i = 0; i < own->contribution_count; i++) {
        const wd_contribution *contribution =
            &pool->contributions.items[own->first_contribution + i];
        const wd_segment_pair *pair = &pool->list.pairs.items[contribution->pair];
        double used = method->correction.requests.items[contribution->pair].used;
        double moved = used * contribution->movable[used < 0];
        if (moved == 0) {
            continue;
        }
        if (!opened) {
            wd_bush_open(open, &own->bush, visit.destination);
            assert(wd_reservations_fit_bush(open, visit.destination, &pool->list, contribution - i,
                                            own->contribution_count));
            opened = true;
        }
        wd_open_bush_add(open, wd_segment_pair_side(&pool->list, pair, 0), pair->length[0], -moved);
        wd_open_bush_add(open, wd_segment_pair_side(&pool->list, pair, 1), pair->length[1], moved);
    }
    if (opened) {
        WD_TRY(wd_bush_close(open, &own->bush, visit.destination));
    }
    return load_block(state, visit);
}

/* Fills the pool. Adds the cost of all trips by their shortest paths to *sum, unless that is NULL.
 */
static wd_status fill_pool(wd_block_pairwise *method, const double *costs, wd_sum *sum) {
    wd_segment_pair_pool_clear(&method->pool);
    WD_TRY(wd_router_run(method->router, &(wd_pass){.need = method->need,
                                                    .costs = costs,
                                                    .visit = search_block,
                                                    .merge = pool_batch,
                                                    .state = method,
                                                    .shortest_cost = sum,
                                                    .may_be_abandoned = true}));
    method->record.pool_work = method->pool.list.arcs.count;
    return WD_OK;
}

wd_status wd_block_pairwise_search(wd_block_pairwise *method, const double *costs,
                                   double target_gap, double *shortest_cost) {
    wd_sum sum = {0};
    method->record.target_gap = target_gap;
    method->lacks_pool = wd_expects_target(&method->record);
    WD_TRY(method->lacks_pool ? wd_router_run(method->router, &(wd_pass){.need = WD_NEED_DISTANCES,
                                                                         .costs = costs,
                                                                         .shortest_cost = &sum,
                                                                         .may_be_abandoned = true})
                              : fill_pool(method, costs, &sum));
    *shortest_cost = wd_sum_value(sum);
    return WD_OK;
}

static wd_status correct(wd_block_pairwise *method, const double *flows) {
    const wd_problem *problem = method->problem;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        method->totals[arc] = wd_problem_total(problem, flows, arc);
    }
    wd_correction *correction = &method->correction;
    correction->threads = wd_router_threads(method->router, problem->block_count / WD_LANES);
    correction->reserve = reserve_in_all_blocks;
    correction->state = method;
    return wd_correct(correction, &method->pool, method->totals, wd_choose_effort(&method->record));
}

static wd_status retain_pairs(wd_block_pairwise *method) {
    wd_retained_pairs *retained = &method->retained;
    WD_TRY(wd_retain_pairs(retained, &method->pool, method->correction.requests.items,
                           wd_choose_retention(&method->record)));
    for (size_t i = 0; i < method->problem->block_count; i++) {
        block *own = &method->blocks[i];
        own->first_retained = retained->by_block.count;
        if (own->contribution_count > 0) {
            WD_TRY(wd_list_retained_pairs(
                retained, method->pool.contributions.items + own->first_contribution,
                own->contribution_count));
        }
        own->retained_count = retained->by_block.count - own->first_retained;
    }
    return WD_OK;
}

wd_status wd_block_pairwise_improve(wd_block_pairwise *method, double relative_gap, double *flows) {
    if (method->lacks_pool) {
        wd_problem_costs(method->problem, flows, method->costs);
        WD_TRY(fill_pool(method, method->costs, NULL));
    }
    method->record.sweeps++;
    method->record.gap_before = method->record.gap;
    method->record.gap = relative_gap;
    WD_TRY(correct(method, flows));
    WD_TRY(retain_pairs(method));
    /* The flows are summed anew from the bushes, so rounding cannot build up in them. */
    memset(flows, 0, wd_problem_size(method->problem) * sizeof *flows);
    return wd_router_run(method->router,
                         &(wd_pass){.visit = apply_moves, .state = method, .flows = flows});
}
