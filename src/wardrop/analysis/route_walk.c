/* A task is a batch of destinations, whose shortest-path trees the oracle finds at once. Each tree
 * is then merged with the solver's bush into one list of steps. */
#include "analysis/route_walk.h"

#include <math.h>

#include "equilibrium/logit/shares.h"

/* The working memory of one thread, beside that of the router's worker. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_routes routes;
    int32_t *origins; /* room for every zone */
    wd_efficient_space efficient;
} walker;

typedef struct {
    const wd_route_reader *readers;
    size_t reader_count;
    size_t first_class;
    size_t end_class;
    size_t threads;

    wd_route_extent extent; /* the most that any reader needs */
    wd_router *router;
    walker *walkers;
    double *choice_costs; /* by class and arc */

    /* Of the class in hand. */
    double *times;
    double *costs;
    size_t *blocks;     /* by node: 1 + the index of the block to it; 0 if no trips go there */
    wd_route_need need; /* of a search */
} route_walk;

size_t wd_walk_workers(const wd_routes *routes) {
    return routes->workspace->router.worker_count;
}

size_t wd_walk_slots(const wd_routes *routes) {
    return wd_walk_workers(routes) * WD_BUFFERS_PER_WORKER * WD_LANES;
}

static size_t count_batches(const wd_routes *routes) {
    return (routes->zones.count + WD_LANES - 1) / WD_LANES;
}

/* Returns the trips of the class in hand to a zone, or NULL if there are none. */
static const wd_destination *trips_to(const route_walk *walk, const wd_routes *routes,
                                      size_t zone) {
    size_t block = walk->blocks[routes->zones.items[zone]];
    size_t class_index = 0;
    return block > 0 ? wd_problem_block(routes->problem, block - 1, &class_index) : NULL;
}

/* Whether a destination has trips from every zone but itself. */
static bool comes_from_all_zones(const wd_routes *routes, const wd_destination *loaded) {
    size_t count = 1;
    for (int32_t i = 0; i < loaded->origin_count; i++) {
        count += routes->zone_of[loaded->origins[i]] >= 0;
    }
    return count == routes->zones.count;
}

/* Whether the solver's bush, if any, lacks routes to a zone that a reader needs. */
static bool lacks_routes(const route_walk *walk, const wd_routes *routes, size_t zone) {
    const wd_destination *loaded = trips_to(walk, routes, zone);
    bool has_bush = loaded && wd_method_keeps_routes(routes->workspace->settings.method);
    if (walk->extent == WD_ROUTES_OF_TRIPS) {
        return loaded && !has_bush;
    }
    return !has_bush || wd_routes_are_logit(routes) || !comes_from_all_zones(routes, loaded);
}

/* Appends a step for each arc of a bush. Only the arcs that leave a fork have stored shares, and
 * the bush marks those by a negative entry. Unless `tails` is NULL, only the arcs out of the
 * vertices that are true in it are taken. */
static void add_steps(wd_routes *routes, const wd_bush *bush, const bool *tails) {
    const int32_t *tail = routes->problem->graph.tail;
    const int32_t *head = routes->problem->graph.head;
    const wd_bush own = *bush; /* spares the loop from reloading its members */
    const double *share = own.shares;
    wd_route_step *end = routes->steps + routes->step_count;
    for (int32_t i = 0; i < own.arc_count; i++) {
        int32_t arc = wd_bush_arc(&own, i);
        const wd_route_step step = {arc, tail[arc], head[arc], own.arcs[i] < 0 ? *share++ : 1};
        if (!tails || tails[step.tail]) {
            *end++ = step;
        }
    }
    routes->step_count = (size_t)(end - routes->steps);
}

/* Sets `trips` from the solver's, which are by vertex and in passenger-car equivalents. */
static void take_trips(wd_routes *routes) {
    const wd_destination *loaded = routes->loaded;
    double pce = routes->problem->classes[routes->class_index].pce;
    memset(routes->trips, 0, routes->zones.count * sizeof *routes->trips);
    for (int32_t i = 0; loaded && i < loaded->origin_count; i++) {
        int32_t zone = routes->zone_of[loaded->origins[i]];
        if (zone >= 0) {
            routes->trips[zone] = loaded->trips[i] / pce;
        }
    }
}

/* Lists the steps of a logit class. Those of the bush, if there is one, are listed already, and
 * keep the shares that gave the solve's flows. The rest get theirs from the solve's costs. */
static void add_efficient_steps(walker *own, wd_router_worker *worker, const wd_destination *all) {
    wd_routes *routes = &own->routes;
    wd_bush_space *space = &worker->bush_space;
    const wd_efficient_request request = {routes->problem, routes->class_index, all, &worker->trees,
                                          routes->lane};
    double theta = routes->problem->classes[routes->class_index].theta;
    wd_draft_efficient_links(routes->workspace->efficient_links, &request, &own->efficient, space);
    wd_logit_share(&(wd_logit_choice){space->graph, all, &space->draft, theta}, routes->costs,
                   routes->logsums);
    for (size_t i = 0; i < routes->step_count; i++) {
        space->in_draft[routes->steps[i].tail] = false;
    }
    add_steps(routes, &space->draft, space->in_draft);
}

/* Adds the steps that join the other zones to the bush, by the worker's trees. */
static void join_other_zones(walker *own, wd_router_worker *worker) {
    wd_routes *routes = &own->routes;
    wd_destination all = {.vertex = wd_routes_end(routes), .origins = own->origins};
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        int32_t origin = wd_routes_origin(routes, zone);
        if (zone != routes->destination && isfinite(worker->trees.distance[origin][routes->lane])) {
            own->origins[all.origin_count++] = origin;
        }
    }
    wd_bush_begin_draft(&worker->bush_space, &all);
    if (wd_routes_are_logit(routes)) {
        add_efficient_steps(own, worker, &all);
        return;
    }
    bool *in_draft = worker->bush_space.in_draft;
    const wd_route_step *end = routes->steps + routes->step_count;
    for (const wd_route_step *step = routes->steps; step < end; step++) {
        in_draft[step->tail] = true;
    }
    wd_bush_attach_by_tree(&worker->bush_space, &all, &worker->trees, routes->lane);
    add_steps(routes, &worker->bush_space.draft, NULL);
}

/* Fills in the trips and the steps of a walker's destination. */
static void list_routes(const route_walk *walk, walker *own) {
    wd_routes *routes = &own->routes;
    size_t block = walk->blocks[routes->zones.items[routes->destination]];
    routes->loaded = trips_to(walk, routes, routes->destination);
    take_trips(routes);
    routes->step_count = 0;
    const wd_bush *bush = block > 0 ? wd_workspace_bush(routes->workspace, block - 1) : NULL;
    if (bush) {
        add_steps(routes, bush, NULL);
    }
    if (lacks_routes(walk, routes, routes->destination)) {
        join_other_zones(own, &walk->router->workers[routes->worker]);
    }
}

/* Turns to one destination of a task's batch. Returns false past the last. */
static bool turn_to(wd_routes *routes, wd_task task, int lane) {
    routes->destination = task.index * WD_LANES + (size_t)lane;
    routes->slot = task.buffer * WD_LANES + (size_t)lane;
    routes->lane = lane;
    return lane < WD_LANES && routes->destination < routes->zones.count;
}

static wd_status visit_batch(void *state, wd_task task) {
    const route_walk *walk = state;
    wd_routes *routes = &walk->walkers[task.worker].routes;
    wd_trees *trees = &walk->router->workers[task.worker].trees;
    wd_batch batch = {.need = walk->need};
    bool searches = walk->extent == WD_ROUTES_AND_TREES;
    while (turn_to(routes, task, batch.count)) {
        batch.destinations[batch.count++] = wd_routes_end(routes);
        searches |= lacks_routes(walk, routes, routes->destination);
    }
    if (searches) {
        WD_TRY(walk->router->oracle.search(walk->router->oracle.state, &batch, trees));
    }
    routes->trees = searches && !wd_routes_are_logit(routes) ? trees : NULL;
    for (int lane = 0; turn_to(routes, task, lane); lane++) {
        list_routes(walk, &walk->walkers[task.worker]);
        for (size_t i = 0; i < walk->reader_count; i++) {
            const wd_route_reader *reader = &walk->readers[i];
            WD_TRY(reader->visit ? reader->visit(reader->state, routes) : WD_OK);
        }
    }
    return WD_OK;
}

static wd_status merge_batch(void *state, wd_task task) {
    const route_walk *walk = state;
    wd_routes *routes = &walk->walkers[task.worker].routes;
    for (int lane = 0; turn_to(routes, task, lane); lane++) {
        for (size_t i = 0; i < walk->reader_count; i++) {
            const wd_route_reader *reader = &walk->readers[i];
            WD_TRY(reader->merge ? reader->merge(reader->state, routes) : WD_OK);
        }
    }
    return WD_OK;
}

/* Gives the oracle a class's costs, unless the walk will not search. Where bushes hold the routes
 * of most zones, few vertices are asked for their next arc. */
static void prepare_searches(route_walk *walk, const wd_routes *routes) {
    const wd_workspace *workspace = routes->workspace;
    bool has_bushes = wd_method_keeps_routes(workspace->settings.method);
    if (has_bushes && walk->extent == WD_ROUTES_OF_TRIPS) {
        return;
    }
    bool is_logit = wd_routes_are_logit(routes);
    size_t od_pair_count = routes->problem->classes[routes->class_index].trips.od_pair_count;
    bool is_dense = 4 * od_pair_count > 3 * routes->zones.count * routes->zones.count;
    walk->need = has_bushes && is_dense && !is_logit ? WD_NEED_SOME_ARCS : WD_NEED_TREES;
    wd_router_set_costs(walk->router, routes->class_index,
                        is_logit ? workspace->efficient_links->costs : walk->choice_costs);
}

/* Sets the costs and the blocks for a class, and tells the walkers and the readers. */
static void begin_class(route_walk *walk, size_t index) {
    const wd_routes *routes = &walk->walkers[0].routes;
    const wd_problem *problem = routes->problem;
    const wd_problem_class *traffic = &problem->classes[index];
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double time = wd_problem_real_time(problem, routes->workspace->flows, arc);
        walk->times[arc] = time + traffic->extra_times[arc];
        walk->costs[arc] = time + traffic->charges[arc];
    }
    memset(walk->blocks, 0, routes->network->nodes.count * sizeof *walk->blocks);
    for (size_t i = 0; i < traffic->trips.destination_count; i++) {
        walk->blocks[traffic->trips.destinations[i].node] = 1 + traffic->first_block + i;
    }
    for (size_t i = 0; i < walk->threads; i++) {
        walk->walkers[i].routes.class_index = index;
        walk->walkers[i].routes.choice_costs = walk->choice_costs + wd_class_offset(problem, index);
    }
    prepare_searches(walk, routes);
    for (size_t i = 0; i < walk->reader_count; i++) {
        if (walk->readers[i].begin_class) {
            walk->readers[i].begin_class(walk->readers[i].state, routes);
        }
    }
}

static wd_status allocate_walker(const route_walk *walk, const wd_routes *shared, size_t index) {
    const wd_graph *graph = &shared->problem->graph;
    size_t vertex_count = (size_t)graph->vertex_count;
    walker *own = &walk->walkers[index];
    wd_routes *routes = &own->routes;
    *routes = *shared;
    routes->worker = index;
    routes->times = walk->times;
    routes->costs = walk->costs;
    routes->trips = WD_NEW(double, shared->zones.count);
    routes->steps = WD_NEW(wd_route_step, graph->arc_count);
    routes->logsums = WD_NEW(double, vertex_count);
    routes->values = wd_allocate_aligned(vertex_count, WD_MOST_MEASURES_TOGETHER * sizeof(double));
    own->origins = WD_NEW(int32_t, shared->zones.count);
    if (!routes->trips || !routes->steps || !routes->logsums || !routes->values || !own->origins) {
        return WD_ERROR_MEMORY;
    }
    return shared->problem->has_logit ? wd_efficient_space_allocate(&own->efficient, graph) : WD_OK;
}

static void release_walker(walker *own) {
    free(own->routes.trips);
    free(own->routes.steps);
    free(own->routes.logsums);
    free(own->routes.values);
    free(own->origins);
    wd_efficient_space_release(&own->efficient);
}

static wd_status visit_classes(route_walk *walk, const wd_routes *routes) {
    if (!walk->walkers || !walk->choice_costs || !walk->times || !walk->costs || !walk->blocks) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < walk->threads; i++) {
        WD_TRY(allocate_walker(walk, routes, i));
    }
    for (size_t i = 0; i < walk->reader_count; i++) {
        if (walk->readers[i].extent > walk->extent) {
            walk->extent = walk->readers[i].extent;
        }
    }
    wd_problem_costs(routes->problem, routes->workspace->flows, walk->choice_costs);
    for (size_t i = walk->first_class; i < walk->end_class; i++) {
        begin_class(walk, i);
        WD_TRY(wd_run_tasks(walk->threads, count_batches(routes), visit_batch, merge_batch, walk));
    }
    return WD_OK;
}

/* Takes a walk of which only the first group of members is set. */
static wd_status run_walk(route_walk walk, const wd_routes *routes) {
    walk.router = &routes->workspace->router;
    walk.walkers = wd_allocate_aligned(walk.threads, sizeof(walker));
    walk.choice_costs = WD_NEW(double, wd_problem_size(routes->problem));
    walk.times = WD_NEW(double, routes->problem->graph.arc_count);
    walk.costs = WD_NEW(double, routes->problem->graph.arc_count);
    walk.blocks = WD_NEW(size_t, routes->network->nodes.count);
    wd_status status = visit_classes(&walk, routes);
    for (size_t i = 0; walk.walkers && i < walk.threads; i++) {
        release_walker(&walk.walkers[i]);
    }
    free(walk.walkers);
    free(walk.choice_costs);
    free(walk.times);
    free(walk.costs);
    free(walk.blocks);
    return status;
}

static size_t count_threads(const wd_routes *routes) {
    return wd_router_threads(&routes->workspace->router, count_batches(routes));
}

wd_status wd_walk_routes(const wd_routes *routes, const wd_route_reader *readers, size_t count) {
    return run_walk((route_walk){readers, count, 0, routes->problem->class_count,
                                 .threads = count_threads(routes)},
                    routes);
}

wd_status wd_walk_class(const wd_routes *routes, size_t class_index,
                        const wd_route_reader *reader) {
    return run_walk(
        (route_walk){reader, 1, class_index, class_index + 1, .threads = count_threads(routes)},
        routes);
}

wd_status wd_routes_visit(const wd_routes *routes, wd_route_visitor visit, void *state) {
    const wd_route_reader reader = {WD_ROUTES_OF_TRIPS, .visit = visit, .state = state};
    return run_walk((route_walk){&reader, 1, 0, routes->problem->class_count, .threads = 1},
                    routes);
}
