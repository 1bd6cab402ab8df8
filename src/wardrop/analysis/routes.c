/* For each class, the oracle finds shortest-path trees to WD_LANES destinations at once. Each tree
 * is then merged with the solver's bush into one list of steps. All this runs on one thread, in the
 * working memory of the router's first worker. */
#include "analysis/routes.h"

#include <math.h>

#include "equilibrium/logit/shares.h"

wd_status wd_routes_create(wd_routes *routes, wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    *routes = (wd_routes){.workspace = workspace,
                          .problem = problem,
                          .network = network,
                          .steps = WD_NEW(wd_route_step, graph->arc_count),
                          .trips = WD_NEW(double, network->nodes.count),
                          .times = WD_NEW(double, graph->arc_count),
                          .costs = WD_NEW(double, graph->arc_count),
                          .logsums = WD_NEW(double, graph->vertex_count),
                          .values = WD_NEW(double, graph->vertex_count)};
    if (!routes->steps || !routes->trips || !routes->times || !routes->costs || !routes->logsums ||
        !routes->values) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t node = 0; node < wd_ids_count(&network->node_ids); node++) {
        if (wd_scenario_is_zone(problem->scenario, node) && !WD_PUSH(routes->zones, node)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

void wd_routes_release(wd_routes *routes) {
    free(routes->zones.items);
    free(routes->steps);
    free(routes->trips);
    free(routes->times);
    free(routes->costs);
    free(routes->logsums);
    free(routes->values);
}

wd_status wd_routes_list_zones(const wd_routes *routes, wd_ids *ids) {
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        const char *id = wd_network_zone_id(routes->network, routes->zones.items[zone]);
        int32_t number = 0;
        WD_TRY(wd_ids_add(ids, wd_slice_of(id), &number));
    }
    return WD_OK;
}

/* The working memory of one call of wd_routes_visit_classes. */
typedef struct {
    wd_routes *routes;
    double *choice_costs; /* by class and arc: the costs that routes are chosen by */
    int32_t *origins;     /* room for every zone */
    size_t *blocks; /* by node: 1 + the index of the class's block to it; 0 if no trips go there */
    wd_efficient_space efficient;
} route_walk;

static double theta_of(const wd_routes *routes) {
    return routes->problem->classes[routes->class_index].theta;
}

/* Appends a step for each arc of a bush. Only the arcs that leave a fork have stored shares, and
 * the bush marks those by a negative entry. Unless `tails` is NULL, only the arcs out of the
 * vertices that are true in it are taken. */
static void add_steps(wd_routes *routes, const wd_bush *bush, const bool *tails) {
    const wd_graph *graph = &routes->problem->graph;
    const double *share = bush->shares;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t arc = wd_bush_arc(bush, i);
        const wd_route_step step = {arc, graph->tail[arc], graph->head[arc],
                                    bush->arcs[i] < 0 ? *share++ : 1};
        if (!tails || tails[step.tail]) {
            routes->steps[routes->step_count++] = step;
        }
    }
}

/* Sets `trips` from the solver's, which are by vertex and in passenger-car equivalents. `loaded` is
 * NULL if there are none. `values` serves as scratch space. */
static void take_trips(wd_routes *routes, const wd_destination *loaded) {
    double pce = routes->problem->classes[routes->class_index].pce;
    memset(routes->values, 0, (size_t)routes->problem->graph.vertex_count * sizeof *routes->values);
    for (int32_t i = 0; loaded && i < loaded->origin_count; i++) {
        routes->values[loaded->origins[i]] = loaded->trips[i] / pce;
    }
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        routes->trips[zone] = wd_routes_value(routes, zone);
    }
}

/* Lists the steps of a logit class. Those of the bush, if there is one, are listed already, and
 * keep the shares that gave the solve's flows. The rest get theirs from the solve's costs. */
static void add_efficient_steps(route_walk *walk, const wd_destination *all, int lane) {
    wd_routes *routes = walk->routes;
    wd_router_worker *worker = &routes->workspace->router.workers[0];
    wd_bush_space *space = &worker->bush_space;
    const wd_efficient_request request = {routes->problem, routes->class_index, all, &worker->trees,
                                          lane};
    wd_draft_efficient_links(routes->workspace->efficient_links, &request, &walk->efficient, space);
    wd_logit_share(&(wd_logit_choice){space->graph, all, &space->draft, theta_of(routes)},
                   routes->costs, routes->logsums);
    for (size_t i = 0; i < routes->step_count; i++) {
        space->in_draft[routes->steps[i].tail] = false;
    }
    add_steps(routes, &space->draft, space->in_draft);
}

/* Lists the bush's steps, and then those of the shortest paths that join other zones to it. */
static void list_steps(route_walk *walk, int lane) {
    wd_routes *routes = walk->routes;
    wd_router_worker *worker = &routes->workspace->router.workers[0];
    int32_t node = routes->zones.items[routes->destination];
    size_t block = walk->blocks[node];
    size_t class_index = 0;
    take_trips(routes,
               block > 0 ? wd_problem_block(routes->problem, block - 1, &class_index) : NULL);

    wd_destination all = {.vertex = routes->problem->graph.arrival[node], .origins = walk->origins};
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        int32_t origin = wd_routes_origin(routes, zone);
        if (zone != routes->destination && isfinite(worker->trees.distance[origin][lane])) {
            walk->origins[all.origin_count++] = origin;
        }
    }
    wd_bush_begin_draft(&worker->bush_space, &all);
    routes->step_count = 0;
    routes->trees = theta_of(routes) > 0 ? NULL : &worker->trees;
    routes->lane = lane;
    const wd_bush *bush = block > 0 ? wd_workspace_bush(routes->workspace, block - 1) : NULL;
    if (bush) {
        add_steps(routes, bush, NULL);
    }
    if (theta_of(routes) > 0) {
        add_efficient_steps(walk, &all, lane);
        return;
    }
    for (size_t i = 0; i < routes->step_count; i++) {
        worker->bush_space.in_draft[routes->steps[i].tail] = true;
    }
    wd_bush_attach_by_tree(&worker->bush_space, &all, &worker->trees, lane);
    add_steps(routes, &worker->bush_space.draft, NULL);
}

/* Sets the costs, the blocks and the oracle for a class. */
static void begin_class(route_walk *walk, size_t index) {
    wd_routes *routes = walk->routes;
    const wd_problem_class *traffic = &routes->problem->classes[index];
    routes->class_index = index;
    routes->choice_costs = walk->choice_costs + wd_class_offset(routes->problem, index);
    for (int32_t arc = 0; arc < routes->problem->graph.arc_count; arc++) {
        double time = wd_problem_real_time(routes->problem, routes->workspace->flows, arc);
        routes->times[arc] = time + traffic->extra_times[arc];
        routes->costs[arc] = time + traffic->charges[arc];
    }
    memset(walk->blocks, 0, routes->network->nodes.count * sizeof *walk->blocks);
    for (size_t i = 0; i < traffic->trips.destination_count; i++) {
        walk->blocks[traffic->trips.destinations[i].node] = 1 + traffic->first_block + i;
    }
    wd_router_set_costs(&routes->workspace->router, index,
                        traffic->theta > 0 ? routes->workspace->efficient_links->costs
                                           : walk->choice_costs);
}

/* Visits each destination of the class that was begun. */
static wd_status visit_class(route_walk *walk, wd_route_visitor visit, void *state) {
    wd_routes *routes = walk->routes;
    wd_router *router = &routes->workspace->router;
    for (size_t first = 0; first < routes->zones.count; first += WD_LANES) {
        wd_batch batch = {.need = WD_NEED_TREES};
        for (size_t zone = first; zone < routes->zones.count && batch.count < WD_LANES; zone++) {
            batch.destinations[batch.count++] =
                routes->problem->graph.arrival[routes->zones.items[zone]];
        }
        WD_TRY(router->oracle.search(router->oracle.state, &batch, &router->workers[0].trees));
        for (int lane = 0; lane < batch.count; lane++) {
            routes->destination = first + (size_t)lane;
            list_steps(walk, lane);
            WD_TRY(visit(state, routes));
        }
    }
    return WD_OK;
}

static wd_status visit_classes(route_walk *walk, size_t first, size_t end, wd_route_visitor visit,
                               void *state) {
    const wd_routes *routes = walk->routes;
    wd_problem_costs(routes->problem, routes->workspace->flows, walk->choice_costs);
    for (size_t i = first; i < end; i++) {
        begin_class(walk, i);
        WD_TRY(visit_class(walk, visit, state));
    }
    return WD_OK;
}

wd_status wd_routes_visit(wd_routes *routes, wd_route_visitor visit, void *state) {
    return wd_routes_visit_classes(routes, 0, routes->problem->class_count, visit, state);
}

wd_status wd_routes_visit_classes(wd_routes *routes, size_t first, size_t end,
                                  wd_route_visitor visit, void *state) {
    route_walk walk = {routes,
                       WD_NEW(double, wd_problem_size(routes->problem)),
                       WD_NEW(int32_t, routes->zones.count),
                       WD_NEW(size_t, routes->network->nodes.count),
                       {0}};
    wd_status status = WD_ERROR_MEMORY;
    if (walk.choice_costs && walk.origins && walk.blocks &&
        wd_efficient_space_allocate(&walk.efficient, &routes->problem->graph) == WD_OK) {
        status = visit_classes(&walk, first, end, visit, state);
    }
    free(walk.choice_costs);
    free(walk.origins);
    free(walk.blocks);
    wd_efficient_space_release(&walk.efficient);
    return status;
}

/* The steps go upstream, so the value at each head is known before its tail needs it. */
void wd_routes_measure(wd_routes *routes, const double *measure) {
    double *values = routes->values;
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        values[wd_routes_origin(routes, zone)] = NAN;
    }
    values[routes->problem->graph.arrival[routes->zones.items[routes->destination]]] = 0;
    for (size_t i = 0; i < routes->step_count; i++) {
        const wd_route_step *step = &routes->steps[i];
        double so_far = i > 0 && step[-1].tail == step->tail ? values[step->tail] : 0;
        values[step->tail] = so_far + step->share * (measure[step->arc] + values[step->head]);
    }
}

void wd_routes_measure_logsum(wd_routes *routes) {
    wd_routes_measure(routes, routes->costs);
    for (size_t i = 0; theta_of(routes) > 0 && i < routes->step_count; i++) {
        routes->values[routes->steps[i].tail] = routes->logsums[routes->steps[i].tail];
    }
}

double wd_routes_measure_shortest(const wd_routes *routes, size_t zone, const double *measure) {
    double sum = 0;
    int32_t arc = wd_next_arc(routes->trees, wd_routes_origin(routes, zone), routes->lane);
    for (; arc >= 0;
         arc = wd_next_arc(routes->trees, routes->problem->graph.head[arc], routes->lane)) {
        sum += measure[arc];
    }
    return sum;
}
