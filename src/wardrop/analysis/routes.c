/* Lists the zones, and sums measures along the routes. */
#include "analysis/routes.h"

#include <math.h>

wd_status wd_routes_create(wd_routes *routes, wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    *routes = (wd_routes){.workspace = workspace,
                          .problem = problem,
                          .network = network,
                          .origins = WD_NEW(int32_t, network->nodes.count),
                          .zone_of = WD_NEW(int32_t, graph->vertex_count)};
    if (!routes->origins || !routes->zone_of) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        routes->zone_of[vertex] = -1;
    }
    for (int32_t node = 0; node < wd_ids_count(&network->node_ids); node++) {
        if (!wd_scenario_is_zone(problem->scenario, node)) {
            continue;
        }
        routes->origins[routes->zones.count] = graph->departure[node];
        routes->zone_of[graph->departure[node]] = (int32_t)routes->zones.count;
        if (!WD_PUSH(routes->zones, node)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

void wd_routes_release(wd_routes *routes) {
    free(routes->zones.items);
    free(routes->origins);
    free(routes->zone_of);
}

wd_status wd_routes_list_zones(const wd_routes *routes, wd_ids *ids) {
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        const char *id = wd_network_zone_id(routes->network, routes->zones.items[zone]);
        int32_t number = 0;
        WD_TRY(wd_ids_add(ids, wd_slice_of(id), &number));
    }
    return WD_OK;
}

/* The steps go upstream, so the values at each head are known before its tail needs them. This is
 * inline so that each count gets a loop of its own, with the sums in registers. */
static inline __attribute__((always_inline)) void measure(wd_routes *routes, const double *measures,
                                                          size_t count) {
    double *values = routes->values;
    for (size_t i = 0; i < count; i++) {
        for (size_t zone = 0; zone < routes->zones.count; zone++) {
            values[(size_t)wd_routes_origin(routes, zone) * count + i] = NAN;
        }
        values[(size_t)wd_routes_end(routes) * count + i] = 0;
    }
    const wd_route_step *end = routes->steps + routes->step_count;
    for (const wd_route_step *step = routes->steps; step < end;) {
        int32_t tail = step->tail;
        double sums[WD_MOST_MEASURES_TOGETHER] = {0};
        do {
            const double *own = measures + (size_t)step->arc * count;
            const double *ahead = values + (size_t)step->head * count;
            for (size_t i = 0; i < count; i++) {
                sums[i] += step->share * (own[i] + ahead[i]);
            }
        } while (++step < end && step->tail == tail);
        memcpy(values + (size_t)tail * count, sums, count * sizeof *sums);
    }
}

void wd_routes_measure_together(wd_routes *routes, const double *measures, size_t count) {
    switch (count) {
    case 1:
        measure(routes, measures, 1);
        break;
    case 2:
        measure(routes, measures, 2);
        break;
    case 3:
        measure(routes, measures, 3);
        break;
    default:
        measure(routes, measures, WD_MOST_MEASURES_TOGETHER);
    }
}

void wd_routes_measure(wd_routes *routes, const double *measure) {
    wd_routes_measure_together(routes, measure, 1);
}

void wd_routes_measure_logsum(wd_routes *routes) {
    wd_routes_measure(routes, routes->costs);
    for (size_t i = 0; wd_routes_are_logit(routes) && i < routes->step_count; i++) {
        routes->values[routes->steps[i].tail] = routes->logsums[routes->steps[i].tail];
    }
}

void wd_routes_measure_shortest(const wd_routes *routes, size_t zone, const double *measures,
                                size_t count, double *sums) {
    memset(sums, 0, count * sizeof *sums);
    int32_t arc = wd_next_arc(routes->trees, wd_routes_origin(routes, zone), routes->lane);
    for (; arc >= 0;
         arc = wd_next_arc(routes->trees, routes->problem->graph.head[arc], routes->lane)) {
        for (size_t i = 0; i < count; i++) {
            sums[i] += measures[(size_t)arc * count + i];
        }
    }
}
