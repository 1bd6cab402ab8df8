/* A skim is the mean of a measure over the routes in use. The cost is always summed, as it tells
 * which OD pairs are unconverged and which zones are nearest. */
#include "analysis/skimmer.h"

#include <float.h>
#include <math.h>

#include "analysis/intrazonal.h"

/* One worker's findings for the destination in hand, by zone. */
typedef struct {
    bool *unconverged; /* its routes cost too much, so a shortest one is skimmed instead */
    double *od_costs;  /* the mean cost of its routes, or their logsum; NaN without any */
} skim_space;

struct wd_skimmer {
    wd_skim_request request;
    size_t zone_count;
    double slack; /* the share by which an OD pair's routes may cost more than the shortest */

    wd_skim_list summed; /* the cost, and the other wanted measures that are sums over arcs */
    double *by_arc;      /* the class's values of those, together for each arc */
    double *lengths;     /* by arc, as is the next */
    double *tolls;

    size_t space_count;
    skim_space *spaces;

    wd_intrazonal intrazonal;
    double *waiting_costs; /* by slot and zone, if there is an intrazonal rule */
};

static void begin_class(void *state, const wd_routes *routes) {
    wd_skimmer *self = state;
    const double *const measures[] = {routes->costs, routes->times, self->lengths, self->tolls};
    wd_sum_lengths_and_tolls(routes->problem, routes->class_index, self->lengths, self->tolls);
    double *value = self->by_arc;
    for (int32_t arc = 0; arc < routes->problem->graph.arc_count; arc++) {
        for (size_t i = 0; i < self->summed.count; i++) {
            *value++ = measures[self->summed.items[i]][arc];
        }
    }
}

/* Returns the class's matrix of the measure with this place in the request. */
static double *matrix_of(const wd_skimmer *self, const wd_routes *routes, size_t place) {
    const wd_skim_request *request = &self->request;
    size_t first = request->is_by_origin ? 0 : routes->class_index * request->measures.count;
    return request->cells + (first + place) * self->zone_count * self->zone_count;
}

/* The cells from one origin to the next, and from one destination to the next. */
static size_t origin_stride(const wd_skimmer *self) {
    return self->request.is_by_origin ? self->zone_count : 1;
}

static size_t destination_stride(const wd_skimmer *self) {
    return self->request.is_by_origin ? 1 : self->zone_count;
}

/* The gap weighs routes by their trips, so even in a converged run an OD pair with next to no trips
 * may be on a poor route. A demand model must not be given that route's cost. Under <logit>, dearer
 * routes are meant to be used. The mean choice costs are in `values`, `stride` apart. */
static void find_unconverged(const wd_skimmer *self, const wd_routes *routes, size_t stride) {
    bool *unconverged = self->spaces[routes->worker].unconverged;
    for (size_t zone = 0; zone < self->zone_count; zone++) {
        size_t origin = (size_t)wd_routes_origin(routes, zone);
        unconverged[zone] = routes->trees && zone != routes->destination &&
                            routes->values[origin * stride] >
                                routes->trees->distance[origin][routes->lane] * (1 + self->slack);
    }
}

/* Leaves the means of the summed measures in `values`, and fills in the worker's space. */
static void measure_routes(const wd_skimmer *self, wd_routes *routes) {
    bool has_skims = self->request.measures.count > 0;
    bool chooses_by_cost = !routes->problem->marginal;
    if (has_skims && !chooses_by_cost) {
        wd_routes_measure(routes, routes->choice_costs);
        find_unconverged(self, routes, 1);
    }
    wd_routes_measure_together(routes, self->by_arc, self->summed.count);
    if (has_skims && chooses_by_cost) {
        find_unconverged(self, routes, self->summed.count);
    }
    double *od_costs = self->spaces[routes->worker].od_costs;
    bool is_logit = wd_routes_are_logit(routes);
    for (size_t zone = 0; zone < self->zone_count; zone++) {
        size_t origin = (size_t)wd_routes_origin(routes, zone);
        double mean = routes->values[origin * self->summed.count];
        od_costs[zone] = is_logit && !isnan(mean) ? routes->logsums[origin] : mean;
    }
    od_costs[routes->destination] = 0;
}

/* Gives the unconverged origins the values of a shortest route, and the destination's own 0. */
static void replace_values(const wd_skimmer *self, wd_routes *routes) {
    const bool *unconverged = self->spaces[routes->worker].unconverged;
    size_t count = self->summed.count;
    for (size_t zone = 0; zone < self->zone_count; zone++) {
        double *values = routes->values + (size_t)wd_routes_origin(routes, zone) * count;
        if (unconverged[zone]) {
            wd_routes_measure_shortest(routes, zone, self->by_arc, count, values);
        } else if (zone == routes->destination) {
            memset(values, 0, count * sizeof *values);
        }
    }
}

/* Writes one measure from every zone to the destination, `stride` cells apart. Zeroed cells are not
 * written with 0, so that a matrix of zeros, such as the tolls of most networks, takes no memory.
 */
static void write_column(const wd_skimmer *self, const wd_routes *routes, wd_skim measure,
                         double *cells, size_t stride, bool are_zeroed) {
    const double *logsums = self->spaces[routes->worker].od_costs;
    bool is_logsum = measure == WD_SKIM_LOGSUM && wd_routes_are_logit(routes);
    const double *values =
        routes->values + (measure == WD_SKIM_LOGSUM ? 0 : wd_skim_place(&self->summed, measure));
    for (size_t zone = 0; zone < self->zone_count; zone++) {
        size_t origin = (size_t)wd_routes_origin(routes, zone);
        double value = is_logsum ? logsums[zone] : values[origin * self->summed.count];
        if (value != 0 || !are_zeroed) {
            cells[zone * stride] = isnan(value) ? INFINITY : value;
        }
    }
}

static wd_status skim_destination(void *state, wd_routes *routes) {
    const wd_skimmer *self = state;
    const wd_skim_request *request = &self->request;
    wd_skim od_measure = wd_routes_are_logit(routes) ? WD_SKIM_LOGSUM : WD_SKIM_COST;
    const double *od_skim = NULL;
    measure_routes(self, routes);
    replace_values(self, routes);
    for (size_t i = 0; i < request->measures.count; i++) {
        wd_skim measure = request->measures.items[i];
        double *column =
            matrix_of(self, routes, i) + routes->destination * destination_stride(self);
        write_column(self, routes, measure, column, origin_stride(self), !request->is_by_origin);
        od_skim = measure == od_measure ? column : od_skim;
    }
    if (self->waiting_costs) {
        write_column(self, routes, WD_SKIM_COST,
                     self->waiting_costs + routes->slot * self->zone_count, 1, false);
    }
    return request->od_costs ? wd_od_costs_record(request->od_costs, routes,
                                                  self->spaces[routes->worker].od_costs, od_skim)
                             : WD_OK;
}

/* Keeps each zone's nearest others and, once a class is complete, sets its diagonals. */
static wd_status skim_within_zones(void *state, const wd_routes *routes) {
    wd_skimmer *self = state;
    wd_intrazonal_consider(&self->intrazonal, routes->destination,
                           self->waiting_costs + routes->slot * self->zone_count);
    bool is_complete = routes->destination + 1 == self->zone_count;
    for (size_t i = 0; is_complete && i < self->request.measures.count; i++) {
        wd_intrazonal_fill(&self->intrazonal, matrix_of(self, routes, i), origin_stride(self),
                           destination_stride(self));
    }
    return WD_OK;
}

wd_route_reader wd_skimmer_reader(wd_skimmer *skimmer) {
    const wd_skim_request *request = &skimmer->request;
    wd_route_extent extent = WD_ROUTES_AND_TREES;
    if (request->measures.count == 0) {
        extent = wd_od_costs_extent(request->od_costs);
    }
    return (wd_route_reader){extent, begin_class, skim_destination,
                             skimmer->waiting_costs ? skim_within_zones : NULL, skimmer};
}

static wd_status allocate_spaces(wd_skimmer *self, size_t count) {
    self->spaces = WD_NEW(skim_space, count);
    if (!self->spaces) {
        return WD_ERROR_MEMORY;
    }
    self->space_count = count;
    for (size_t i = 0; i < count; i++) {
        self->spaces[i] =
            (skim_space){WD_NEW(bool, self->zone_count), WD_NEW(double, self->zone_count)};
        if (!self->spaces[i].unconverged || !self->spaces[i].od_costs) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

wd_status wd_skimmer_create(const wd_routes *routes, wd_skim_request request,
                            wd_skimmer **skimmer) {
    wd_skimmer *self = *skimmer = WD_NEW(wd_skimmer, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    double gap = routes->workspace->solution.summary.relative_gap;
    *self = (wd_skimmer){request, routes->zones.count, sqrt(fmax(gap, DBL_EPSILON)),
                         .summed = {1, {WD_SKIM_COST}}};
    for (size_t i = 0; i < request.measures.count; i++) {
        wd_skim measure = request.measures.items[i];
        if (measure != WD_SKIM_COST && measure != WD_SKIM_LOGSUM) {
            self->summed.items[self->summed.count++] = measure;
        }
    }
    size_t arc_count = (size_t)routes->problem->graph.arc_count;
    self->by_arc = wd_allocate_aligned(arc_count, self->summed.count * sizeof(double));
    self->lengths = WD_NEW(double, arc_count);
    self->tolls = WD_NEW(double, arc_count);
    if (!self->by_arc || !self->lengths || !self->tolls) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(allocate_spaces(self, wd_walk_workers(routes)));
    wd_intrazonal_rule rule = routes->problem->scenario->intrazonal;
    if (rule.share == 0 || request.measures.count == 0) {
        return WD_OK;
    }
    self->waiting_costs = wd_allocate(wd_walk_slots(routes), self->zone_count * sizeof(double));
    return self->waiting_costs ? wd_intrazonal_create(&self->intrazonal, rule, self->zone_count)
                               : WD_ERROR_MEMORY;
}

void wd_skimmer_destroy(wd_skimmer *skimmer) {
    if (!skimmer) {
        return;
    }
    for (size_t i = 0; i < skimmer->space_count; i++) {
        free(skimmer->spaces[i].unconverged);
        free(skimmer->spaces[i].od_costs);
    }
    free(skimmer->spaces);
    free(skimmer->by_arc);
    free(skimmer->lengths);
    free(skimmer->tolls);
    free(skimmer->intrazonal.neighbours);
    free(skimmer->waiting_costs);
    free(skimmer);
}
