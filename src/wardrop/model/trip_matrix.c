/* Converts between a demand's list of entries and a dense matrix. */
#include "model/trip_matrix.h"

#include "model/zone_order.h"

wd_status wd_scenario_list_zones(const wd_scenario *scenario, wd_ids *zones) {
    for (int32_t node = 0; (size_t)node < scenario->network->nodes.count; node++) {
        int32_t number = 0;
        if (wd_scenario_is_zone(scenario, node)) {
            WD_TRY(wd_ids_add(zones, wd_slice_of(wd_network_zone_id(scenario->network, node)),
                              &number));
        }
    }
    return WD_OK;
}

/* A matrix on its way into a demand. */
typedef struct {
    wd_demand *demand;
    wd_labels zones;
    wd_ordered_zone *order; /* of the rows in a file */
    wd_matrix_zone *rows;
} matrix_taker;

static wd_status take_cell(const matrix_taker *self, size_t row, size_t column, double trips,
                           wd_log *log) {
    if (!(trips >= 0) || !isfinite(self->demand->total.rounded + trips)) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "the trips from %.60s to %.60s are %g; they must not be negative, and "
                         "their total must be finite",
                         wd_label(&self->zones, row), wd_label(&self->zones, column), trips);
    }
    return wd_demand_append_cell(self->demand, &self->rows[row], &self->rows[column], trips, 0);
}

/* The last bits of a solve depend on the order of the entries and of the zones. Both are as the
 * reader of OMX would have them, which numbers a zone at its first trips. Zones without any follow.
 */
static wd_status take_cells(const matrix_taker *self, const double *cells, wd_log *log) {
    size_t count = self->zones.count;
    (void)wd_order_zones(&self->zones, self->order);
    for (size_t origin = 0; origin < count; origin++) {
        size_t row = (size_t)self->order[origin].zone;
        for (size_t destination = 0; destination < count; destination++) {
            size_t column = (size_t)self->order[destination].zone;
            if (cells[row * count + column] != 0) {
                WD_TRY(take_cell(self, row, column, cells[row * count + column], log));
            }
        }
    }
    for (size_t row = 0; row < count; row++) {
        int32_t zone = 0;
        WD_TRY(wd_ids_add(&self->demand->zone_ids, self->rows[row].id, &zone));
    }
    return wd_demand_finish(self->demand);
}

/* Fills an empty demand from a matrix between these zones. */
static wd_status take_matrix(wd_demand *demand, const wd_ids *zones, const double *cells,
                             wd_log *log) {
    const matrix_taker self = {demand, wd_labels_of(zones),
                               WD_NEW(wd_ordered_zone, wd_ids_count(zones)),
                               wd_matrix_zones(zones)};
    wd_status status = self.order && self.rows ? take_cells(&self, cells, log) : WD_ERROR_MEMORY;
    free(self.order);
    free(self.rows);
    return status;
}

wd_status wd_scenario_set_trip_matrix(wd_scenario *scenario, size_t class_index,
                                      const double *cells, wd_log *log) {
    wd_class *traffic = &scenario->classes.items[class_index];
    wd_demand *demand = wd_demand_create();
    if (!demand) {
        return WD_ERROR_MEMORY;
    }
    wd_ids zones = {0};
    wd_status status = wd_scenario_list_zones(scenario, &zones);
    if (status == WD_OK) {
        status = take_matrix(demand, &zones, cells, log);
    }
    wd_ids_release(&zones);
    if (status != WD_OK) {
        wd_demand_destroy(demand);
        return status;
    }
    wd_demand *old = traffic->own_demand;
    demand->hours = old->hours;
    demand->edited = true;
    /* The file stays an input of the scenario, which no result may overwrite, and the account of
     * the trips still begins with it. */
    demand->file = old->file;
    demand->total_as_read = old->total_as_read;
    demand->left_out = old->left_out;
    old->file = (wd_provenance){0};
    old->left_out = (wd_left_out){0};
    wd_class_replace_demand(traffic, demand);
    return WD_OK;
}

/* Finds the row of each of the demand's zones, or -1. A centroid answers to two ids. */
static void find_rows(const wd_network *network, const wd_demand *demand, const wd_ids *zones,
                      int32_t *rows) {
    for (int32_t zone = 0; zone < wd_ids_count(&demand->zone_ids); zone++) {
        int32_t node = -1;
        bool found =
            wd_network_find_zone(network, wd_ids_text(&demand->zone_ids, zone), &node) && node >= 0;
        rows[zone] =
            found ? wd_ids_find(zones, wd_slice_of(wd_network_zone_id(network, node))) : -1;
    }
}

static wd_status add_entries(const wd_demand *demand, const int32_t *rows, size_t zone_count,
                             double *cells, wd_log *log) {
    memset(cells, 0, zone_count * zone_count * sizeof *cells);
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        if (rows[entry.origin] >= 0 && rows[entry.destination] >= 0) {
            cells[(size_t)rows[entry.origin] * zone_count + (size_t)rows[entry.destination]] +=
                entry.trips;
        } else if (entry.trips > 0) {
            return WD_REFUSE(log, ((wd_place){demand->file.path, at.line}),
                             "there are trips from or to %.60s, which is no zone on the network's "
                             "links and so has no place in the matrix; remove them",
                             wd_ids_text(&demand->zone_ids, rows[entry.origin] < 0
                                                                ? entry.origin
                                                                : entry.destination));
        }
    }
    return WD_OK;
}

wd_status wd_scenario_get_trip_matrix(const wd_scenario *scenario, size_t class_index,
                                      double *cells, wd_log *log) {
    const wd_demand *demand = scenario->classes.items[class_index].demand;
    wd_ids zones = {0};
    int32_t *rows = WD_NEW(int32_t, wd_ids_count(&demand->zone_ids));
    wd_status status = rows ? wd_scenario_list_zones(scenario, &zones) : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        find_rows(scenario->network, demand, &zones, rows);
        status = add_entries(demand, rows, (size_t)wd_ids_count(&zones), cells, log);
    }
    wd_ids_release(&zones);
    free(rows);
    return status;
}
