/* Records the OD costs from the routes in use. They are generalised costs as travellers feel them,
 * and not the marginal costs that a system optimum routes by. */
#include "analysis/od_costs.h"

#include "analysis/answers.h"

void wd_od_costs_destroy(wd_od_costs *od_costs) {
    if (od_costs) {
        free(od_costs->first);
        free(od_costs->origins.items);
        free(od_costs->trips.items);
        free(od_costs->costs.items);
        free(od_costs);
    }
}

/* The wd_route_visitor that appends one class's OD pairs to one destination. */
static wd_status add_column(void *state, wd_routes *routes) {
    wd_od_costs *self = state;
    wd_routes_measure_logsum(routes);
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        bool has_trips = routes->trips[zone] > 0;
        if (has_trips &&
            !(WD_PUSH(self->origins, (int32_t)zone) && WD_PUSH(self->trips, routes->trips[zone]))) {
            return WD_ERROR_MEMORY;
        }
        if ((has_trips || self->has_all_costs) &&
            !WD_PUSH(self->costs, wd_routes_value(routes, zone))) {
            return WD_ERROR_MEMORY;
        }
    }
    size_t column = routes->class_index * routes->zones.count + routes->destination;
    self->first[column + 1] = self->trips.count;
    return WD_OK;
}

wd_status wd_answer_od_costs(wd_result *result, wd_routes *routes) {
    const wd_problem *problem = routes->problem;
    size_t zone_count = routes->zones.count;
    size_t column_count = problem->class_count * zone_count;
    wd_od_costs *self = result->od_costs = WD_NEW(wd_od_costs, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    self->has_all_costs = wd_keeps_all_od_costs(problem, (double)zone_count);
    self->first = WD_NEW(size_t, column_count + 1);
    size_t cost_count = self->has_all_costs ? column_count * zone_count : problem->od_pair_count;
    if (!self->first || !WD_RESERVE(self->origins, problem->od_pair_count) ||
        !WD_RESERVE(self->trips, problem->od_pair_count) || !WD_RESERVE(self->costs, cost_count)) {
        return WD_ERROR_MEMORY;
    }
    return wd_routes_visit(routes, add_column, self);
}
