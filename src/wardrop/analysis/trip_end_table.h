/* The table of each zone's trip ends before and after a change to the trips, as by a demand model
 * or an estimation. */
#ifndef WD_ANALYSIS_TRIP_END_TABLE_H
#define WD_ANALYSIS_TRIP_END_TABLE_H

#include "analysis/result.h"

typedef struct {
    int32_t class_index;
    int32_t zone; /* as in wd_scenario_list_zones */
    double origins_before;
    double origins_after;
    double destinations_before;
    double destinations_after;
} wd_trip_end_row;

/* Adds "trip_end_changes", a view of the rows, which must last as long as the result's tables. */
wd_status wd_add_trip_end_table(wd_result *result, const wd_trip_end_row *rows, size_t row_count);

#endif
