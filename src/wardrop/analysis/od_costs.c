/* The costs are generalised costs as travellers feel them, and not the marginal costs that a system
 * optimum routes by. */
#include "analysis/od_costs.h"

#include <math.h>

#include "support/deep_copy.h"

typedef struct {
    size_t zone;
    double cost;
} zone_cost;

struct wd_od_column {
    wd_destination loaded; /* zeroed if there are no trips */
    double pce;
    size_t count; /* of the OD pairs that are kept */

    /* The costs are those of `skim`, but for the `exceptions`. Without a skim they are in `costs`,
     * one for each OD pair that is kept. */
    const double *skim;
    WD_LIST(zone_cost) exceptions;
    double *costs;
};

wd_status wd_od_costs_create(const wd_routes *routes, wd_od_costs **od_costs) {
    const wd_problem *problem = routes->problem;
    size_t zone_count = routes->zones.count;
    wd_od_costs *self = *od_costs = WD_NEW(wd_od_costs, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    *self = (wd_od_costs){wd_keeps_all_od_costs(problem, (double)zone_count),
                          problem->has_logit,
                          zone_count,
                          problem->class_count,
                          routes->zone_of,
                          WD_NEW(wd_od_column, problem->class_count * zone_count),
                          WD_NEW(wd_trip_table, problem->class_count)};
    bool whole = self->columns && self->trips;
    WD_COPY_ARRAY(self->zone_of, (size_t)problem->graph.vertex_count, &whole);
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

void wd_od_costs_destroy(wd_od_costs *od_costs) {
    if (!od_costs) {
        return;
    }
    for (size_t i = 0; od_costs->columns && i < od_costs->class_count * od_costs->zone_count; i++) {
        free(od_costs->columns[i].exceptions.items);
        free(od_costs->columns[i].costs);
    }
    for (size_t i = 0; od_costs->trips && i < od_costs->class_count; i++) {
        wd_trip_table_release(&od_costs->trips[i]);
    }
    free(od_costs->zone_of);
    free(od_costs->columns);
    free(od_costs->trips);
    free(od_costs);
}

static bool is_kept(const wd_od_costs *od_costs, double trips) {
    return od_costs->has_all_costs || trips > 0;
}

/* A skim differs where an OD pair is unconverged. It is also infinite without a route, and may get
 * an intrazonal value later; reading undoes those two. */
static wd_status note_exceptions(wd_od_column *column, const double *costs, size_t zone_count) {
    for (size_t zone = 0; zone < zone_count; zone++) {
        if (islessgreater(costs[zone], column->skim[zone]) &&
            !WD_PUSH(column->exceptions, (zone_cost){zone, costs[zone]})) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

wd_status wd_od_costs_record(wd_od_costs *od_costs, const wd_routes *routes, const double *costs,
                             const double *skim) {
    size_t zone_count = od_costs->zone_count;
    wd_od_column *column =
        &od_costs->columns[routes->class_index * zone_count + routes->destination];
    *column = (wd_od_column){routes->loaded ? *routes->loaded : (wd_destination){0},
                             routes->problem->classes[routes->class_index].pce, .skim = skim};
    for (size_t zone = 0; zone < zone_count; zone++) {
        column->count += is_kept(od_costs, routes->trips[zone]);
    }
    if (skim) {
        return note_exceptions(column, costs, zone_count);
    }
    double *kept = column->costs = WD_NEW(double, column->count);
    for (size_t zone = 0; kept && zone < zone_count; zone++) {
        if (is_kept(od_costs, routes->trips[zone])) {
            *kept++ = costs[zone];
        }
    }
    return kept ? WD_OK : WD_ERROR_MEMORY;
}

/* Moves the trips of one class's columns into its own table. */
static wd_status copy_class(wd_od_column *columns, size_t zone_count, wd_trip_table *table) {
    size_t count = 0;
    for (size_t i = 0; i < zone_count; i++) {
        count += (size_t)columns[i].loaded.origin_count;
    }
    int32_t *origins = table->origins = WD_NEW(int32_t, count);
    double *trips = table->trips = WD_NEW(double, count);
    if (!origins || !trips) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < zone_count; i++) {
        wd_destination *loaded = &columns[i].loaded;
        size_t own = (size_t)loaded->origin_count;
        if (own > 0) {
            loaded->origins = memcpy(origins, loaded->origins, own * sizeof *origins);
            loaded->trips = memcpy(trips, loaded->trips, own * sizeof *trips);
            origins += own;
            trips += own;
        }
    }
    return WD_OK;
}

wd_status wd_od_costs_copy_trips(wd_od_costs *od_costs) {
    size_t zone_count = od_costs->zone_count;
    for (size_t i = 0; i < od_costs->class_count; i++) {
        WD_TRY(copy_class(od_costs->columns + i * zone_count, zone_count, &od_costs->trips[i]));
    }
    return WD_OK;
}

void wd_od_costs_take_trips(wd_od_costs *od_costs, wd_problem *problem) {
    for (size_t i = 0; i < od_costs->class_count; i++) {
        od_costs->trips[i] = problem->classes[i].trips;
        problem->classes[i].trips = (wd_trip_table){0};
    }
}

size_t wd_od_costs_count(const wd_od_costs *od_costs) {
    size_t count = 0;
    for (size_t i = 0; i < od_costs->class_count * od_costs->zone_count; i++) {
        count += od_costs->columns[i].count;
    }
    return count;
}

/* Writes the costs by zone of a column that borrows a skim. */
static void read_skim(const wd_od_column *column, size_t zone_count, size_t destination,
                      wd_stored_od_pair *od_pairs) {
    for (size_t zone = 0; zone < zone_count; zone++) {
        od_pairs[zone].cost = isinf(column->skim[zone]) ? NAN : column->skim[zone];
    }
    for (size_t i = 0; i < column->exceptions.count; i++) {
        od_pairs[column->exceptions.items[i].zone].cost = column->exceptions.items[i].cost;
    }
    od_pairs[destination].cost = 0;
}

wd_stored_column wd_od_costs_read(const wd_od_costs *od_costs, size_t class_index,
                                  size_t destination, wd_stored_od_pair *od_pairs,
                                  int32_t *origins) {
    size_t zone_count = od_costs->zone_count;
    const wd_od_column *column = &od_costs->columns[class_index * zone_count + destination];
    const wd_destination *loaded = &column->loaded;
    memset(od_pairs, 0, zone_count * sizeof *od_pairs);
    for (int32_t i = 0; i < loaded->origin_count; i++) {
        int32_t zone = od_costs->zone_of[loaded->origins[i]];
        if (zone >= 0) {
            od_pairs[zone].trips = loaded->trips[i] / column->pce;
        }
    }
    if (column->skim) {
        read_skim(column, zone_count, destination, od_pairs);
    }
    for (size_t zone = 0, kept = 0; zone < zone_count; zone++) {
        if (is_kept(od_costs, od_pairs[zone].trips)) {
            double cost = column->skim ? od_pairs[zone].cost : column->costs[kept];
            od_pairs[kept] = (wd_stored_od_pair){cost, od_pairs[zone].trips};
            origins[kept++] = (int32_t)zone;
        }
    }
    return (wd_stored_column){column->count,
                              column->count < zone_count ? (const char *)origins : NULL,
                              (const char *)od_pairs};
}
