/* How far an estimation moved the cells and the trip ends. */
#include "analysis/trip_end_table.h"
#include "estimate/account.h"
#include "estimate/trip_end_bounds.h"

/* The limits of the UK's Transport Analysis Guidance, unit M3.1. */
static const wd_trip_change CELL_LIMITS = {
    .min_slope = 0.98, .max_slope = 1.02, .min_r_squared = 0.95};
static const wd_trip_change TRIP_END_LIMITS = {
    .min_slope = 0.99, .max_slope = 1.01, .min_r_squared = 0.98};

/* Running means, and sums of products of deviations from them (Welford, 1962). */
typedef struct {
    double count;
    double mean_before;
    double mean_after;
    double squares_before;
    double squares_after;
    double products;
} regression;

/* Leaves out what is empty in the prior, since it cannot change and would only raise R^2. */
static void add_pair(regression *line, double before, double after) {
    if (before > 0) {
        double off_before = before - line->mean_before;
        double off_after = after - line->mean_after;
        line->count++;
        line->mean_before += off_before / line->count;
        line->mean_after += off_after / line->count;
        line->squares_before += off_before * (before - line->mean_before);
        line->squares_after += off_after * (after - line->mean_after);
        line->products += off_before * (after - line->mean_after);
    }
}

/* A figure that is undefined breaks no limit. */
static wd_trip_change judge(const regression *line, wd_trip_change limits) {
    wd_trip_change change = limits;
    double both_squares = line->squares_before * line->squares_after;
    change.slope = line->squares_before > 0 ? line->products / line->squares_before : NAN;
    change.intercept = line->mean_after - change.slope * line->mean_before;
    change.r_squared = both_squares > 0 ? line->products * line->products / both_squares : NAN;
    change.within_limits = !(change.slope < limits.min_slope || change.slope > limits.max_slope ||
                             change.r_squared <= limits.min_r_squared);
    return change;
}

/* Fills in a row for each class and zone. */
static wd_status sum_rows(const wd_trip_factors *factors, wd_trip_end_row *rows) {
    size_t zones = factors->zone_count;
    size_t end_count = 2 * factors->class_count * zones;
    double *before = WD_NEW(double, 2 * end_count);
    if (!before) {
        return WD_ERROR_MEMORY;
    }
    double *after = before + end_count;
    wd_sum_trip_ends(factors, factors->prior, before);
    wd_sum_trip_ends(factors, factors->trips, after);
    for (size_t i = 0; i < factors->class_count; i++) {
        for (size_t zone = 0; zone < zones; zone++) {
            size_t from = 2 * i * zones + zone;
            *rows++ = (wd_trip_end_row){(int32_t)i,  (int32_t)zone,        before[from],
                                        after[from], before[from + zones], after[from + zones]};
        }
    }
    free(before);
    return WD_OK;
}

wd_status wd_account_for_trips(wd_result *result, const wd_trip_factors *factors,
                               wd_estimation *estimation) {
    size_t row_count = factors->class_count * factors->zone_count;
    wd_trip_end_row *rows = wd_tables_allocate(&result->tables, row_count, sizeof *rows);
    wd_trip_change *changes = wd_tables_allocate(&result->tables, 3, sizeof *changes);
    if (!rows || !changes) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(sum_rows(factors, rows));
    regression cells = {0};
    regression origins = {0};
    regression destinations = {0};
    for (size_t at = 0; at < wd_cell_count(factors); at++) {
        add_pair(&cells, factors->prior[at], factors->trips[at]);
    }
    for (const wd_trip_end_row *row = rows; row < rows + row_count; row++) {
        add_pair(&origins, row->origins_before, row->origins_after);
        add_pair(&destinations, row->destinations_before, row->destinations_after);
        estimation->trips_before += row->origins_before;
        estimation->trips_after += row->origins_after;
    }
    changes[0] = judge(&cells, CELL_LIMITS);
    changes[1] = judge(&origins, TRIP_END_LIMITS);
    changes[2] = judge(&destinations, TRIP_END_LIMITS);
    estimation->cells = &changes[0];
    estimation->origins = &changes[1];
    estimation->destinations = &changes[2];
    return wd_add_trip_end_table(result, rows, row_count);
}
