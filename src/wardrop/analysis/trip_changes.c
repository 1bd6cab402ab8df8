/* What the demand models have made of the trips, as views of the solution's matrices. */
#include "analysis/answers.h"
#include "analysis/trip_end_table.h"
#include "model/trip_matrix.h"

static double trip_cell(const void *source, size_t matrix, size_t origin, size_t destination) {
    const wd_realised_trips *realised = source;
    return realised->classes.items[matrix].after[origin * realised->zone_count + destination];
}

/* Fills in one class's zeroed rows. */
static void sum_trip_ends(const wd_realised_class *trips, size_t zone_count,
                          wd_trip_end_row *rows) {
    for (size_t origin = 0; origin < zone_count; origin++) {
        rows[origin].class_index = (int32_t)trips->class_index;
        rows[origin].zone = (int32_t)origin;
        for (size_t destination = 0; destination < zone_count; destination++) {
            size_t cell = origin * zone_count + destination;
            rows[origin].origins_before += trips->before[cell];
            rows[origin].origins_after += trips->after[cell];
            rows[destination].destinations_before += trips->before[cell];
            rows[destination].destinations_after += trips->after[cell];
        }
    }
}

wd_status wd_answer_trip_changes(wd_result *result) {
    const wd_realised_trips *realised = &result->solution.realised;
    wd_tables *tables = &result->tables;
    size_t row_count = realised->classes.count * realised->zone_count;
    wd_trip_end_row *rows = wd_tables_allocate(tables, row_count, sizeof *rows);
    wd_ids *zones = wd_tables_new_labels(tables, NULL, 0);
    if (!rows || !zones) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_scenario_list_zones(result->scenario, zones));
    wd_matrix_set *set = NULL;
    WD_TRY(wd_tables_add_matrix_set(tables, "demand", zones, trip_cell, realised, &set));
    for (size_t i = 0; i < realised->classes.count; i++) {
        const wd_realised_class *trips = &realised->classes.items[i];
        sum_trip_ends(trips, realised->zone_count, rows + i * realised->zone_count);
        WD_TRY(wd_tables_add_matrix(
            tables, set, result->scenario->classes.items[trips->class_index].name, NULL));
    }
    return wd_add_trip_end_table(result, rows, row_count);
}
