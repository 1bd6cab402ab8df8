/* Converts between a demand's list of entries and a dense matrix. */
#include "model/trip_matrix.h"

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

/* Gives a demand that has only its zones an entry for each cell with trips. */
static wd_status take_cells(wd_demand *demand, const double *cells, wd_log *log) {
    const wd_ids *zones = &demand->zone_ids;
    for (int32_t origin = 0; origin < wd_ids_count(zones); origin++) {
        for (int32_t destination = 0; destination < wd_ids_count(zones); destination++) {
            double trips = *cells++;
            if (!(trips >= 0) || !isfinite(demand->total.rounded + trips)) {
                return WD_REFUSE(log, WD_NOWHERE,
                                 "the trips from %.60s to %.60s are %g; they must not be negative, "
                                 "and their total must be finite",
                                 wd_ids_text(zones, origin), wd_ids_text(zones, destination),
                                 trips);
            }
            if (trips > 0) {
                WD_TRY(wd_demand_append(demand, (wd_trip_entry){origin, destination, trips}, 0));
            }
        }
    }
    return WD_OK;
}

wd_status wd_scenario_set_trip_matrix(wd_scenario *scenario, size_t class_index,
                                      const double *cells, wd_log *log) {
    wd_class *traffic = &scenario->classes.items[class_index];
    wd_demand *demand = wd_demand_create();
    if (!demand) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_scenario_list_zones(scenario, &demand->zone_ids));
    WD_TRY_OR_CLEAN_UP(take_cells(demand, cells, log));
    demand->hours = traffic->demand->hours;
    demand->edited = true;
    /* The file stays an input of the scenario, which no result may overwrite. */
    demand->file = traffic->own_demand->file;
    traffic->own_demand->file = (wd_provenance){0};
    wd_class_replace_demand(traffic, demand);
    return WD_OK;
cleanup:
    wd_demand_destroy(demand);
    return status;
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
    for (size_t i = 0; i < demand->entries.count; i++) {
        wd_trip_entry entry = demand->entries.items[i];
        if (rows[entry.origin] >= 0 && rows[entry.destination] >= 0) {
            cells[(size_t)rows[entry.origin] * zone_count + (size_t)rows[entry.destination]] +=
                entry.trips;
        } else if (entry.trips > 0) {
            return WD_REFUSE(log, ((wd_place){demand->file.path, wd_demand_line(demand, i)}),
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
