/* The columns of a table of trip ends. */
#include "analysis/trip_end_table.h"

#include "model/trip_matrix.h"

wd_status wd_add_trip_end_table(wd_result *result, const wd_trip_end_row *rows, size_t row_count) {
    wd_ids *zones = wd_tables_new_labels(&result->tables, NULL, 0);
    if (!zones) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_scenario_list_zones(result->scenario, zones));
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("class", &result->class_names, rows, wd_trip_end_row, class_index),
        WD_TEXT_FIELD("zone_id", zones, rows, wd_trip_end_row, zone),
        WD_REAL_FIELD("origins_before", rows, wd_trip_end_row, origins_before),
        WD_REAL_FIELD("origins_after", rows, wd_trip_end_row, origins_after),
        WD_REAL_FIELD("destinations_before", rows, wd_trip_end_row, destinations_before),
        WD_REAL_FIELD("destinations_after", rows, wd_trip_end_row, destinations_after)};
    return wd_tables_add_table(&result->tables, "trip_end_changes", row_count, columns,
                               WD_COUNT(columns), NULL);
}
