/* A pass is cut into tasks of one or more batches, which support/parallel.h runs and merges. */
#include "equilibrium/router.h"

#include <math.h>

/* Adding up a task's flows costs a pass over all arcs, so a pass has no more tasks than this unless
 * it merges each batch. The number is fixed, as the sums' rounding depends on it. */
enum {
    MOST_TASKS = 48,
    MOST_LIGHT_TASKS = 8
};

/* A pass of fewer batches times arcs takes under a millisecond, and stays on one thread. Others
 * would gain little, and on a busy machine every pass would wait until each has had its turn on a
 * CPU. Builds with assertions share all passes, so that small tests reach the threaded code. */
#ifdef NDEBUG
static const size_t LEAST_SHARED_WORK = 30000;
#else
static const size_t LEAST_SHARED_WORK = 1;
#endif

typedef struct {
    wd_router *router;
    const wd_pass *pass;
    size_t stride;
    size_t class_index;
    size_t batch_count; /* of the class, in this pass */
    size_t task_size;   /* in batches */
} running_pass;

static size_t count_batches(const wd_problem *problem, size_t class_index) {
    return (problem->classes[class_index].trips.destination_count + WD_LANES - 1) / WD_LANES;
}

/* More workers than any class has batches would only take memory. */
static size_t count_workers(const wd_problem *problem, size_t threads) {
    size_t most = 1;
    for (size_t i = 0; i < problem->class_count; i++) {
        most = count_batches(problem, i) > most ? count_batches(problem, i) : most;
    }
    return threads > most ? most : threads;
}

bool wd_router_suits(const wd_router *router, wd_oracle oracle, size_t threads) {
    return router->oracle_kind == oracle &&
           router->worker_count == count_workers(router->problem, threads);
}

size_t wd_router_threads(const wd_router *router, size_t batch_count) {
    size_t work = batch_count * (size_t)router->problem->graph.arc_count;
    return work < LEAST_SHARED_WORK ? 1 : router->worker_count;
}

wd_status wd_router_create(wd_router *router, const wd_problem *problem, wd_oracle oracle,
                           size_t threads) {
    const wd_graph *graph = &problem->graph;
    size_t worker_count = count_workers(problem, threads);
    *router = (wd_router){.problem = problem,
                          .oracle_kind = oracle,
                          .oracle_costs = WD_NEW(double, graph->arc_count),
                          .workers = wd_allocate_aligned(worker_count, sizeof(wd_router_worker)),
                          .buffers = wd_allocate_aligned(worker_count * WD_BUFFERS_PER_WORKER,
                                                         sizeof(wd_router_buffer))};
    if (!router->workers || !router->buffers || !router->oracle_costs) {
        return WD_ERROR_MEMORY;
    }
    router->worker_count = worker_count;
    for (size_t i = 0; i < worker_count; i++) {
        wd_router_worker *worker = &router->workers[i];
        WD_TRY(wd_trees_allocate(&worker->trees, graph));
        WD_TRY(wd_bush_space_allocate(&worker->bush_space, graph));
    }
    router->buffer_count = worker_count * WD_BUFFERS_PER_WORKER;
    for (size_t i = 0; i < router->buffer_count; i++) {
        router->buffers[i].flows = WD_NEW(double, graph->arc_count);
        if (!router->buffers[i].flows) {
            return WD_ERROR_MEMORY;
        }
    }
    return wd_path_oracle_create(&router->oracle, oracle, graph);
}

void wd_router_release(wd_router *router) {
    for (size_t i = 0; i < router->worker_count; i++) {
        wd_trees_release(&router->workers[i].trees);
        wd_bush_space_release(&router->workers[i].bush_space);
    }
    for (size_t i = 0; i < router->buffer_count; i++) {
        free(router->buffers[i].flows);
    }
    free(router->buffers);
    free(router->workers);
    free(router->oracle_costs);
    wd_path_oracle_release(&router->oracle);
}

void wd_router_set_costs(wd_router *router, size_t class_index, const double *costs) {
    const wd_problem *problem = router->problem;
    const bool *barred = problem->classes[class_index].barred;
    costs += wd_class_offset(problem, class_index);
    bool changed = !router->has_costs;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double cost = barred[arc] ? INFINITY : costs[arc];
        changed |= cost != router->oracle_costs[arc];
        router->oracle_costs[arc] = cost;
    }
    if (changed) {
        router->oracle.set_costs(router->oracle.state, router->oracle_costs);
        router->has_costs = true;
    }
}

double wd_cost_of_trips(const wd_destination *destination, const wd_trees *trees, int lane) {
    wd_sum cost = {0};
    for (int32_t i = 0; i < destination->origin_count; i++) {
        wd_sum_add(&cost, destination->trips[i] * trees->distance[destination->origins[i]][lane]);
    }
    return wd_sum_value(cost);
}

/* Whether the pass visits any of `count` blocks in a row. */
static bool visits_any(const wd_pass *pass, size_t first_block, size_t count) {
    for (size_t i = 0; pass->only_blocks && i < count; i++) {
        if (pass->only_blocks[first_block + i]) {
            return true;
        }
    }
    return !pass->only_blocks;
}

/* Finds the shortest paths of the pass's `index`th batch in this class, and visits its blocks. */
static wd_status visit_batch(const running_pass *running, size_t index, wd_task task) {
    const wd_router *router = running->router;
    const wd_pass *pass = running->pass;
    const wd_problem_class *traffic = &router->problem->classes[running->class_index];
    const wd_trip_table *trips = &traffic->trips;
    size_t first = (pass->offset + index * running->stride) * WD_LANES;
    wd_batch batch = {.need = pass->need};
    for (size_t at = first; at < trips->destination_count && batch.count < WD_LANES; at++) {
        batch.destinations[batch.count++] = trips->destinations[at].vertex;
    }
    if (!visits_any(pass, traffic->first_block + first, (size_t)batch.count)) {
        return WD_OK;
    }
    wd_router_worker *own = &router->workers[task.worker];
    if (pass->need != WD_NEED_NOTHING) {
        WD_TRY(router->oracle.search(router->oracle.state, &batch, &own->trees));
    }
    for (int lane = 0; pass->shortest_cost && lane < batch.count; lane++) {
        wd_sum_add(&router->buffers[task.buffer].cost,
                   wd_cost_of_trips(trips->destinations + first + lane, &own->trees, lane));
    }
    for (int lane = 0; pass->visit && lane < batch.count; lane++) {
        size_t at = first + (size_t)lane;
        if (!visits_any(pass, traffic->first_block + at, 1)) {
            continue;
        }
        WD_TRY(pass->visit(pass->state, (wd_visit){&trips->destinations[at], running->class_index,
                                                   traffic->first_block + at, lane, task.worker,
                                                   own, task.buffer}));
    }
    return WD_OK;
}

static wd_status run_task(void *state, wd_task task) {
    const running_pass *running = state;
    wd_router_buffer *buffer = &running->router->buffers[task.buffer];
    running->router->workers[task.worker].flows = buffer->flows;
    buffer->cost = (wd_sum){0};
    size_t first = task.index * running->task_size;
    for (size_t at = first; at < first + running->task_size && at < running->batch_count; at++) {
        WD_TRY(visit_batch(running, at, task));
    }
    return WD_OK;
}

/* Adds a task's buffer to the pass's sums, and empties it. Tasks are merged in order, one at a
 * time. */
static wd_status merge_task(void *state, wd_task task) {
    const running_pass *running = state;
    const wd_router *router = running->router;
    const wd_pass *pass = running->pass;
    if (pass->flows) {
        double *restrict total =
            pass->flows + wd_class_offset(router->problem, running->class_index);
        double *restrict part = router->buffers[task.buffer].flows;
        int32_t arc_count = router->problem->graph.arc_count;
#pragma omp simd
        for (int32_t arc = 0; arc < arc_count; arc++) {
            total[arc] += part[arc];
            part[arc] = 0;
        }
    }
    if (pass->shortest_cost) {
        wd_sum_add(pass->shortest_cost, wd_sum_value(router->buffers[task.buffer].cost));
    }
    if (pass->may_be_abandoned && wd_router_must_stop(router)) {
        return WD_ERROR_SOLVER;
    }
    return pass->merge ? pass->merge(pass->state, task.buffer) : WD_OK;
}

void wd_router_empty_buffers(wd_router *router) {
    for (size_t i = 0; i < router->buffer_count; i++) {
        memset(router->buffers[i].flows, 0,
               (size_t)router->problem->graph.arc_count * sizeof(double));
    }
}

wd_status wd_router_run(wd_router *router, const wd_pass *pass) {
    running_pass running = {
        .router = router, .pass = pass, .stride = pass->stride > 0 ? pass->stride : 1};
    for (; running.class_index < router->problem->class_count; running.class_index++) {
        const wd_problem_class *traffic = &router->problem->classes[running.class_index];
        if (!visits_any(pass, traffic->first_block, traffic->trips.destination_count)) {
            continue;
        }
        size_t batch_count = count_batches(router->problem, running.class_index);
        running.batch_count = (batch_count + running.stride - 1 - pass->offset) / running.stride;
        running.task_size = pass->merge ? 1
                                        : 1 + running.batch_count /
                                                  (pass->is_light ? MOST_LIGHT_TASKS : MOST_TASKS);
        size_t task_count = (running.batch_count + running.task_size - 1) / running.task_size;
        if (pass->need != WD_NEED_NOTHING && task_count > 0) {
            wd_router_set_costs(router, running.class_index, pass->costs);
        }
        size_t threads = wd_router_threads(router, running.batch_count);
        WD_TRY(wd_run_tasks(threads, task_count, run_task, merge_task, &running));
    }
    return WD_OK;
}

wd_status wd_router_appraise(wd_router *router, const double *flows, double *costs,
                             wd_appraisal *appraisal) {
    wd_sum shortest = {0};
    wd_problem_costs(router->problem, flows, costs);
    WD_TRY(wd_router_run(
        router, &(wd_pass){.need = WD_NEED_DISTANCES, .costs = costs, .shortest_cost = &shortest}));
    wd_sum total = {0};
    for (size_t i = 0; i < wd_problem_size(router->problem); i++) {
        wd_sum_add(&total, flows[i] * costs[i]);
    }
    double excess = wd_sum_value(total) - wd_sum_value(shortest);
    *appraisal =
        (wd_appraisal){wd_sum_value(total), excess, excess == 0 ? 0 : excess / wd_sum_value(total)};
    return WD_OK;
}

/* Each OD pair adds about ten vertices to a bush, and finding one vertex's next arc on demand costs
 * about ten times as much as finding it with the whole tree. Hence the factor of 100. */
wd_route_need wd_router_need_of_trips(const wd_router *router) {
    const wd_problem *problem = router->problem;
    return 100 * problem->od_pair_count < problem->block_count * (size_t)problem->graph.vertex_count
               ? WD_NEED_SOME_ARCS
               : WD_NEED_TREES;
}

static wd_status load_destination(void *state, wd_visit visit) {
    (void)state;
    wd_bush_space *space = &visit.space->bush_space;
    wd_bush_draft_tree(space, visit.destination, &visit.space->trees, visit.lane);
    wd_bush_load(space, &space->draft, visit.destination, visit.space->flows);
    return WD_OK;
}

wd_status wd_router_load_shortest(wd_router *router, const double *costs, double *flows) {
    wd_pass pass = {.need = wd_router_need_of_trips(router),
                    .costs = costs,
                    .visit = load_destination,
                    .may_be_abandoned = true};
    pass.flows = flows;
    return wd_router_run(router, &pass);
}
