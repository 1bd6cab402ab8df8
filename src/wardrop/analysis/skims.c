/* Skims: the mean cost, time, distance and toll between all zones, over the routes in use, and
 * their logsum. They are stored once, in the result's `skims`, and both the table and the matrices
 * are views of it. */
#include <float.h>
#include <math.h>

#include "analysis/answers.h"
#include "analysis/intrazonal.h"
#include "equilibrium/arrays.h"
#include "model/responses.h"

enum {
    MOST_MEASURES = WD_SKIM_LOGSUM + 1
};

/* A result has the logsum, which is the last measure, only if some class has <logit>. */
static size_t count_measures(const wd_scenario *scenario) {
    return wd_scenario_responses(scenario) & WD_RESPONSE_LOGIT ? MOST_MEASURES : WD_SKIM_LOGSUM;
}

/* The state of a walk through the routes that makes skims. */
typedef struct {
    double *cells;   /* where the skims go */
    wd_skim measure; /* the one that is wanted, if the cells are a caller's matrix */
    double *lengths; /* by arc */
    double *tolls;   /* by arc, for the class */
    bool *
        unconverged; /* by origin: its routes cost too much, so a shortest one is skimmed instead */
    double slack;    /* the share by which they may cost more than the shortest */
    wd_intrazonal intrazonal;
    double *costs; /* by origin, to find the nearest zones for a caller's matrix */
} skimmer;

/* The gap weighs routes by their trips, so even in a converged run an OD pair with next to no trips
 * may be on a poor route. A demand model must not be given that route's cost. Under <logit>, dearer
 * routes are meant to be used. */
static void find_unconverged_od_pairs(skimmer *self, wd_routes *routes) {
    if (!routes->trees) {
        memset(self->unconverged, 0, routes->zones.count * sizeof *self->unconverged);
        return;
    }
    wd_routes_measure(routes, routes->choice_costs);
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        double shortest = routes->trees->distance[wd_routes_origin(routes, zone)][routes->lane];
        self->unconverged[zone] = wd_routes_value(routes, zone) > shortest * (1 + self->slack);
    }
}

/* Finds a destination's unconverged OD pairs and, at a class's first, sets the measures by arc. */
static void begin_destination(skimmer *self, wd_routes *routes) {
    if (routes->destination == 0) {
        wd_sum_lengths_and_tolls(routes->problem, routes->class_index, self->lengths, self->tolls);
    }
    find_unconverged_od_pairs(self, routes);
}

/* Writes one measure from every zone to the destination, `stride` cells apart. */
static void skim_measure(skimmer *self, wd_routes *routes, size_t measure, double *cells,
                         size_t stride) {
    const double *by_arc[MOST_MEASURES] = {routes->costs, routes->times, self->lengths, self->tolls,
                                           routes->costs};
    if (measure == WD_SKIM_LOGSUM) {
        wd_routes_measure_logsum(routes);
    } else {
        wd_routes_measure(routes, by_arc[measure]);
    }
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        double value = self->unconverged[zone]
                           ? wd_routes_measure_shortest(routes, zone, by_arc[measure])
                           : wd_routes_value(routes, zone);
        cells[zone * stride] = isnan(value) ? INFINITY : value;
    }
}

/* Returns where the skims from all origins to a destination begin. Matrix m is of class
 * m / n and measure m % n, for n measures. */
static size_t column_start(size_t zone_count, size_t matrix, size_t destination) {
    return (matrix * zone_count + destination) * zone_count;
}

/* The wd_route_visitor that fills the result's skims. */
static wd_status skim_all_measures(void *state, wd_routes *routes) {
    skimmer *self = state;
    size_t measure_count = count_measures(routes->problem->scenario);
    begin_destination(self, routes);
    for (size_t i = 0; i < measure_count; i++) {
        size_t matrix = routes->class_index * measure_count + i;
        size_t start = column_start(routes->zones.count, matrix, routes->destination);
        skim_measure(self, routes, i, self->cells + start, 1);
    }
    size_t zone_count = routes->zones.count;
    size_t first = routes->class_index * measure_count;
    wd_intrazonal_consider(&self->intrazonal, routes->destination,
                           self->cells +
                               column_start(zone_count, first + WD_SKIM_COST, routes->destination));
    for (size_t i = 0; routes->destination + 1 == zone_count && i < measure_count; i++) {
        wd_intrazonal_fill(&self->intrazonal, self->cells + column_start(zone_count, first + i, 0),
                           1, zone_count);
    }
    return WD_OK;
}

static size_t count_zones(const wd_result *result) {
    return (size_t)wd_ids_count(&result->zones);
}

static double matrix_cell(const void *source, size_t matrix, size_t origin, size_t destination) {
    const wd_result *result = source;
    return result->skims[column_start(count_zones(result), matrix, destination) + origin];
}

/* The table's rows go by class, then destination, then origin. In a column of one of those keys,
 * `part` is the number of rows after which the key changes. */
static wd_cell zone_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = (int32_t)(row / column->part % column->labels.count)};
}

static wd_cell class_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = (int32_t)(row / column->part)};
}

/* In a column of a measure, `part` is its wd_skim. */
static wd_cell measure_cell(const wd_column_view *column, size_t row) {
    const wd_result *result = column->source;
    size_t cell_count = count_zones(result) * count_zones(result);
    size_t matrix = row / cell_count * result->skim_measure_count + column->part;
    return (wd_cell){.real = result->skims[matrix * cell_count + row % cell_count]};
}

/* Adds the table and the matrices, which both read the result's `skims`. */
static wd_status add_views(wd_result *result) {
    static const char *const NAMES[MOST_MEASURES] = {"cost", "time", "distance", "toll", "logsum"};
    wd_tables *tables = &result->tables;
    size_t zone_count = count_zones(result);
    size_t cell_count = zone_count * zone_count;
    const wd_column_view keys[] = {
        wd_text_column("class", &result->class_names, class_cell, NULL, cell_count),
        wd_text_column("origin", &result->zones, zone_cell, NULL, 1),
        wd_text_column("destination", &result->zones, zone_cell, NULL, zone_count)};
    wd_table_view *table = NULL;
    WD_TRY(wd_tables_add_table(tables, "skims", result->solution.class_count * cell_count, keys,
                               WD_COUNT(keys), &table));
    for (size_t i = 0; i < result->skim_measure_count; i++) {
        wd_column_view column = wd_number_column(NAMES[i], WD_DATA_REAL, measure_cell, result, i);
        WD_TRY(wd_tables_add_column(tables, table, column, NULL));
    }
    wd_matrix_set *set = NULL;
    WD_TRY(wd_tables_add_matrix_set(tables, "skims", &result->zones, matrix_cell, result, &set));
    for (size_t i = 0; i < result->solution.class_count * result->skim_measure_count; i++) {
        const char *class_name =
            result->scenario->classes.items[i / result->skim_measure_count].name;
        WD_TRY(
            wd_tables_add_matrix(tables, set, class_name, NAMES[i % result->skim_measure_count]));
    }
    return WD_OK;
}

/* Release the skimmer whether or not this succeeds. */
static wd_status allocate_skimmer(skimmer *self, const wd_routes *routes) {
    self->slack = sqrt(fmax(routes->workspace->solution.summary.relative_gap, DBL_EPSILON));
    self->unconverged = WD_NEW(bool, routes->zones.count);
    self->lengths = WD_NEW(double, routes->problem->graph.arc_count);
    self->tolls = WD_NEW(double, routes->problem->graph.arc_count);
    self->costs = WD_NEW(double, routes->zones.count);
    if (!self->unconverged || !self->lengths || !self->tolls || !self->costs) {
        return WD_ERROR_MEMORY;
    }
    return wd_intrazonal_create(&self->intrazonal, routes->problem->scenario->intrazonal,
                                routes->zones.count);
}

static void release_skimmer(skimmer *self) {
    free(self->lengths);
    free(self->tolls);
    free(self->costs);
    free(self->intrazonal.neighbours);
    free(self->unconverged);
}

wd_status wd_answer_skims(wd_result *result, wd_routes *routes) {
    size_t cell_count = routes->zones.count * routes->zones.count;
    result->skim_measure_count = count_measures(result->scenario);
    result->skims = wd_allocate(cell_count, result->solution.class_count *
                                                result->skim_measure_count * sizeof(double));
    if (!result->skims) {
        return WD_ERROR_MEMORY;
    }
    skimmer self = {.cells = result->skims};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(allocate_skimmer(&self, routes));
    WD_TRY_OR_CLEAN_UP(wd_routes_visit(routes, skim_all_measures, &self));
    status = add_views(result);
cleanup:
    release_skimmer(&self);
    return status;
}

/* The wd_route_visitor that fills a caller's matrix, which is by origin and then destination. */
static wd_status skim_into_matrix(void *state, wd_routes *routes) {
    skimmer *self = state;
    begin_destination(self, routes);
    skim_measure(self, routes, self->measure, self->cells + routes->destination,
                 routes->zones.count);
    if (self->intrazonal.share > 0) {
        skim_measure(self, routes, WD_SKIM_COST, self->costs, 1);
        wd_intrazonal_consider(&self->intrazonal, routes->destination, self->costs);
    }
    if (routes->destination + 1 == routes->zones.count) {
        wd_intrazonal_fill(&self->intrazonal, self->cells, routes->zones.count, 1);
    }
    return WD_OK;
}

wd_status wd_workspace_get_skim(wd_workspace *workspace, size_t class_index, wd_skim measure,
                                double *cells, size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_workspace_check_matrix(workspace, class_index, count, log));
    if ((size_t)measure >= MOST_MEASURES) {
        return WD_REFUSE(log, WD_NOWHERE, "there is no skim measure %d", (int)measure);
    }
    skimmer self = {.measure = measure};
    self.cells = cells;
    wd_routes routes;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_routes_create(&routes, workspace));
    WD_TRY_OR_CLEAN_UP(allocate_skimmer(&self, &routes));
    status =
        wd_routes_visit_classes(&routes, class_index, class_index + 1, skim_into_matrix, &self);
cleanup:
    release_skimmer(&self);
    wd_routes_release(&routes);
    return wd_conclude(log, status);
}

double wd_result_skim(const wd_result *result, size_t class_index, wd_skim measure,
                      const char *origin, const char *destination) {
    int32_t from = wd_ids_find(&result->zones, wd_slice_of(origin));
    int32_t to = wd_ids_find(&result->zones, wd_slice_of(destination));
    if (!result->skims || from < 0 || to < 0 || class_index >= result->solution.class_count ||
        (size_t)measure >= MOST_MEASURES) {
        return NAN;
    }
    size_t stored = (size_t)measure < result->skim_measure_count ? measure : WD_SKIM_COST;
    return matrix_cell(result, class_index * result->skim_measure_count + stored, (size_t)from,
                       (size_t)to);
}
