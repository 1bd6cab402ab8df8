/* The files that state a comparison: link_changes.csv, with a row for each link, and
 * comparison.json, with both runs' totals and warnings, and the benefit. page/write.c adds the
 * report. */
#include "analysis/compare.h"
#include "results/result_files.h"
#include "results/stored_warnings.h"
#include "support/files/output.h"
#include "support/text/json.h"

enum {
    FORMAT_VERSION = 1
};

static void print_run(wd_json *json, const char *key, const wd_totals *totals,
                      const wd_ids *warnings) {
    wd_json_begin(json, key);
    wd_json_number(json, "trips", totals->trips);
    wd_json_number(json, "vehicle_hours", totals->vehicle_hours);
    wd_json_number(json, "vehicle_distance", totals->vehicle_distance);
    wd_json_number(json, "toll_revenue", totals->toll_revenue);
    wd_json_number(json, "excess_hours", totals->excess_hours);
    wd_json_number(json, "relative_gap", totals->relative_gap);
    wd_json_number(json, "largest_residual", totals->largest_residual);
    wd_json_boolean(json, "converged", totals->converged);
    wd_print_warnings(json, warnings);
    wd_json_end(json);
}

/* The wd_print_function of comparison.json, whose subject is a wd_comparison. */
static void print_json(FILE *stream, const void *subject) {
    const wd_comparison *comparison = subject;
    const wd_changes *changes = wd_comparison_changes(comparison);
    wd_json json = {.stream = stream};
    wd_json_begin(&json, NULL);
    wd_json_number(&json, "format_version", FORMAT_VERSION);
    print_run(&json, "before", changes->before, &comparison->warnings[0]);
    print_run(&json, "after", changes->after, &comparison->warnings[1]);
    wd_json_number(&json, "user_benefit_hours", changes->user_benefit_hours);
    wd_json_number(&json, "unmatched_trips", changes->unmatched_trips);
    wd_json_number(&json, "trips_gained", changes->trips_gained);
    wd_json_number(&json, "trips_lost", changes->trips_lost);
    wd_json_number(&json, "existing_benefit_hours", changes->existing_benefit_hours);
    wd_json_number(&json, "gained_benefit_hours", changes->gained_benefit_hours);
    wd_json_number(&json, "lost_benefit_hours", changes->lost_benefit_hours);
    wd_json_number(&json, "net_benefit_hours", changes->net_benefit_hours);
    wd_json_number(&json, "noise_hours", changes->noise_hours);
    wd_json_boolean(&json, "same_behaviour", changes->same_behaviour);
    wd_json_end(&json);
}

wd_status wd_stage_comparison(wd_folder *folder, const wd_comparison *comparison) {
    wd_tables *tables = NULL;
    WD_TRY(wd_comparison_tables(comparison, &tables, folder->log));
    wd_status status = wd_stage_tables(folder, tables, 1);
    wd_tables_destroy(tables);
    WD_TRY(status);
    return wd_folder_stage(folder, WD_COMPARISON_FILE, wd_write_printout,
                           &(wd_printout){print_json, comparison});
}

wd_status wd_comparison_json(const wd_comparison *comparison, char **json, wd_log *log) {
    return wd_conclude(log, wd_print_to_text(print_json, comparison, json));
}
