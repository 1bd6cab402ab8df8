/* Lists OD pairs, puts them into the solver's terms, and skims their costs. */
#include "demand/od_pairs.h"

#include "analysis/route_walk.h"
#include "equilibrium/opposition.h"
#include "model/trip_matrix.h"
#include "paths/reach.h"

wd_status wd_zones_list(wd_zones *zones, const wd_scenario *scenario) {
    *zones = (wd_zones){0};
    WD_TRY(wd_scenario_list_zones(scenario, &zones->ids));
    zones->count = (size_t)wd_ids_count(&zones->ids);
    zones->nodes = WD_NEW(int32_t, zones->count);
    for (size_t zone = 0; zones->nodes && zone < zones->count; zone++) {
        (void)wd_network_find_zone(scenario->network, wd_zone_id(zones, zone), &zones->nodes[zone]);
    }
    return zones->nodes ? WD_OK : WD_ERROR_MEMORY;
}

void wd_zones_release(wd_zones *zones) {
    wd_ids_release(&zones->ids);
    free(zones->nodes);
}

int32_t wd_zones_find(const wd_zones *zones, const wd_network *network, const char *id) {
    int32_t node = -1;
    return wd_network_find_zone(network, id, &node) && node >= 0
               ? wd_ids_find(&zones->ids, wd_slice_of(wd_network_zone_id(network, node)))
               : -1;
}

static wd_status list_reached(wd_od_pairs *pairs, wd_reach *reach, const double *wanted) {
    const wd_zones *zones = pairs->zones;
    for (size_t destination = 0; destination < zones->count; destination++) {
        int32_t end = reach->graph->arrival[zones->nodes[destination]];
        for (size_t origin = 0; origin < zones->count; origin++) {
            if (origin != destination && wanted[origin * zones->count + destination] > 0 &&
                wd_reaches(reach, reach->graph->departure[zones->nodes[origin]], end) &&
                !WD_PUSH(pairs->origins, (int32_t)origin)) {
                return WD_ERROR_MEMORY;
            }
        }
        pairs->first[destination + 1] = pairs->origins.count;
    }
    return WD_OK;
}

wd_status wd_od_pairs_list(wd_od_pairs *pairs, const wd_zones *zones, const wd_problem *problem,
                           size_t class_index, const double *wanted) {
    *pairs = (wd_od_pairs){.zones = zones, .first = WD_NEW(size_t, zones->count + 1)};
    if (!pairs->first) {
        return WD_ERROR_MEMORY;
    }
    wd_reach reach = {0};
    wd_status status =
        wd_reach_prepare(&reach, &problem->graph, problem->classes[class_index].barred);
    if (status == WD_OK) {
        status = list_reached(pairs, &reach, wanted);
    }
    wd_reach_release(&reach);
    return status;
}

void wd_od_pairs_release(wd_od_pairs *pairs) {
    free(pairs->first);
    free(pairs->origins.items);
    *pairs = (wd_od_pairs){0};
}

wd_status wd_od_pairs_lay_out(const wd_od_pairs *pairs, wd_problem *problem, size_t class_index) {
    const wd_zones *zones = pairs->zones;
    wd_trip_table *table = &problem->classes[class_index].trips;
    free(table->destinations);
    free(table->origins);
    free(table->trips);
    table->source = NULL;
    table->destination_count = 0;
    table->od_pair_count = pairs->origins.count;
    table->destinations = WD_NEW(wd_destination, zones->count);
    table->origins = WD_NEW(int32_t, table->od_pair_count);
    table->trips = WD_NEW(double, table->od_pair_count);
    table->size = table->od_pair_count * (sizeof *table->origins + sizeof *table->trips);
    if (!table->destinations || !table->origins || !table->trips) {
        return WD_ERROR_MEMORY;
    }
    for (size_t pair = 0; pair < table->od_pair_count; pair++) {
        table->origins[pair] = problem->graph.departure[zones->nodes[pairs->origins.items[pair]]];
    }
    for (size_t zone = 0; zone < zones->count; zone++) {
        size_t first = pairs->first[zone];
        if (pairs->first[zone + 1] > first) {
            table->destinations[table->destination_count++] =
                (wd_destination){.vertex = problem->graph.arrival[zones->nodes[zone]],
                                 .origin_count = (int32_t)(pairs->first[zone + 1] - first),
                                 .origins = table->origins + first,
                                 .trips = table->trips + first,
                                 .node = zones->nodes[zone]};
        }
    }
    return WD_OK;
}

typedef struct {
    wd_router *router;
    const wd_zones *zones;
    const wd_od_pairs *pairs;
    double *costs;
} skim;

/* Writes the costs to one destination, from those by vertex, which lie `stride` apart. */
static void take_column(const skim *self, size_t destination, const double *costs, size_t stride) {
    const wd_graph *graph = &self->router->problem->graph;
    const wd_zones *zones = self->zones;
    const wd_od_pairs *pairs = self->pairs;
    size_t first = pairs ? pairs->first[destination] : destination * zones->count;
    size_t end = pairs ? pairs->first[destination + 1] : first + zones->count;
    for (size_t at = first; at < end; at++) {
        size_t origin = pairs ? (size_t)pairs->origins.items[at] : at - first;
        self->costs[at] = costs[(size_t)graph->departure[zones->nodes[origin]] * stride];
    }
}

static wd_status take_logsums(void *state, wd_routes *routes) {
    wd_routes_measure_logsum(routes);
    take_column(state, routes->destination, routes->values, 1);
    return WD_OK;
}

static wd_status skim_logsums(skim *self, wd_workspace *workspace, size_t class_index) {
    wd_routes routes;
    wd_status status = wd_routes_create(&routes, workspace);
    if (status == WD_OK) {
        const wd_route_reader reader = {WD_ROUTES_OF_ALL_ZONES, .visit = take_logsums,
                                        .state = self};
        status = wd_walk_class(&routes, class_index, &reader);
    }
    wd_routes_release(&routes);
    return status;
}

/* A task is one batch of destinations. */
static wd_status skim_batch(void *state, wd_task task) {
    const skim *self = state;
    const wd_router *router = self->router;
    wd_trees *trees = &router->workers[task.worker].trees;
    size_t first = task.index * WD_LANES;
    wd_batch batch = {.need = WD_NEED_DISTANCES};
    for (size_t zone = first; zone < self->zones->count && batch.count < WD_LANES; zone++) {
        batch.destinations[batch.count++] =
            router->problem->graph.arrival[self->zones->nodes[zone]];
    }
    WD_TRY(router->oracle.search(router->oracle.state, &batch, trees));
    for (int lane = 0; lane < batch.count; lane++) {
        take_column(self, first + (size_t)lane, (const double *)trees->distance + lane, WD_LANES);
    }
    return WD_OK;
}

wd_status wd_skim_costs(wd_workspace *workspace, const double *flows, size_t class_index,
                        const wd_zones *zones, const wd_od_pairs *pairs, double *costs) {
    wd_router *router = &workspace->router;
    skim self = {.router = router, .zones = zones, .pairs = pairs};
    self.costs = costs;
    if (workspace->problem.classes[class_index].theta > 0) {
        return skim_logsums(&self, workspace, class_index);
    }
    double *arc_costs = WD_NEW(double, wd_problem_size(&workspace->problem));
    if (!arc_costs) {
        return WD_ERROR_MEMORY;
    }
    wd_oppose(&workspace->problem, flows);
    wd_problem_costs(&workspace->problem, flows, arc_costs);
    wd_router_set_costs(router, class_index, arc_costs);
    free(arc_costs);
    size_t batch_count = (zones->count + WD_LANES - 1) / WD_LANES;
    return wd_run_tasks(wd_router_threads(router, batch_count), batch_count, skim_batch, NULL,
                        &self);
}
