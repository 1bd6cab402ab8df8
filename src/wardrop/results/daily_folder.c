/* Reads the folders of a study's periods, and writes their sum. */
#include "results/daily_folder.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

#include "analysis/daily.h"
#include "results/result_files.h"
#include "results/run_file.h"
#include "results/stored_behaviour.h"
#include "results/stored_warnings.h"
#include "support/files/output.h"
#include "support/text/table.h"
#include "support/warnings.h"
#include "wardrop/version.h"
#include "wardrop/write.h"

enum {
    FORMAT_VERSION = 1
};

wd_status wd_holds_daily_result(const char *directory, bool *is_daily) {
    json_t *summary = NULL;
    wd_status status = wd_load_summary(directory, WD_SUMMARY_FILE, &summary, NULL);
    *is_daily = json_object_get(summary, "periods") != NULL;
    json_decref(summary);
    return status;
}

wd_status wd_check_both_daily_or_neither(const char *one, const char *other, wd_log *log) {
    bool is_daily[2] = {false, false};
    WD_TRY(wd_holds_daily_result(one, &is_daily[0]));
    WD_TRY(wd_holds_daily_result(other, &is_daily[1]));
    if (is_daily[0] == is_daily[1]) {
        return WD_OK;
    }
    return WD_REFUSE(log, ((wd_place){is_daily[0] ? one : other, 0}),
                     "this is a daily result, and %s is of one period; name the folder of a period "
                     "in it, or two daily results",
                     is_daily[0] ? other : one);
}

/* Takes one thing from a period's folder, which is locked. */
typedef wd_status period_reader(wd_daily *daily, wd_daily_period *period, const char *directory,
                                wd_log *log);

static wd_status read_periods(wd_daily *daily, const char *study, period_reader *read_one,
                              wd_log *log) {
    for (size_t i = 0; i < daily->periods.count; i++) {
        char *directory = wd_join_path(study, daily->periods.items[i].name);
        if (!directory) {
            return WD_ERROR_MEMORY;
        }
        wd_folder_lock lock = wd_lock_folder_for_reading(directory);
        wd_status status = read_one(daily, &daily->periods.items[i], directory, log);
        wd_unlock_folder(&lock);
        free(directory);
        WD_TRY(status);
    }
    return WD_OK;
}

static wd_status read_run(wd_daily *daily, wd_daily_period *period, const char *directory,
                          wd_log *log) {
    WD_TRY(wd_read_run_file(&period->run, directory, log));
    json_t *summary = NULL;
    wd_status status = wd_load_summary(directory, WD_SUMMARY_FILE, &summary, NULL);
    const json_t *hours = json_object_get(summary, "period_hours");
    period->hours = hours ? json_number_value(hours) : NAN;
    json_decref(summary);
    WD_TRY(status);
    return wd_read_stored_warnings(directory, &daily->warnings);
}

/* A period's links.csv, while its flows by class are read. run.bin has only their sum. */
typedef struct {
    wd_daily *daily;
    const wd_daily_period *period;
    int32_t next_link;
} class_flow_reader;

static wd_status refuse_links(wd_place place, wd_log *log) {
    return WD_REFUSE(log, place, "its rows are not those of its run; repeat the run with --redo");
}

static wd_status take_class_flows(void *state, const wd_table *table) {
    static const char PREFIX[] = "flow_";
    class_flow_reader *self = state;
    const wd_stored_run *run = &self->period->run;
    int32_t link = self->next_link++;
    if ((size_t)link >= run->links.count ||
        wd_ids_find(&run->link_ids, wd_table_text(table, (size_t)table->positions[0])) != link) {
        return refuse_links(wd_table_place(table), table->log);
    }
    for (size_t position = 0; position < table->width; position++) {
        const char *heading = table->header[position].text;
        if (!wd_slice_has_prefix(wd_slice_of(heading), PREFIX)) {
            continue;
        }
        wd_slice name = wd_slice_of(heading + strlen(PREFIX));
        double vehicles = 0;
        if (wd_ids_find(&run->classes, name) >= 0) {
            WD_TRY(wd_table_number(table, position, heading, &vehicles));
            WD_TRY(wd_daily_add_class_flow(self->daily, self->period, name, link, vehicles));
        }
    }
    return WD_OK;
}

static wd_status read_class_flows(wd_daily *daily, wd_daily_period *period, const char *directory,
                                  wd_log *log) {
    static const wd_column ID = {{"link_id"}, true};
    class_flow_reader reader = {daily, period, 0};
    char *path = wd_join_path(directory, "links.csv");
    wd_source source = {0};
    wd_table table = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(path ? wd_source_open(&source, path, log) : WD_ERROR_MEMORY);
    WD_TRY_OR_CLEAN_UP(wd_table_begin_named(&table, &source, &ID, 1, log));
    WD_TRY_OR_CLEAN_UP(wd_table_read(&table, take_class_flows, &reader));
    if ((size_t)reader.next_link != period->run.links.count) {
        status = refuse_links((wd_place){path, 0}, log);
    }
cleanup:
    wd_table_release(&table);
    wd_source_close(&source);
    free(path);
    return status;
}

static wd_status add_up(wd_daily *daily, const char *directory, const char *const *names,
                        const double *factors, size_t count, wd_log *log) {
    if (count == 0) {
        return WD_REFUSE(log, WD_NOWHERE, "a daily result needs a period");
    }
    for (size_t i = 0; i < count; i++) {
        WD_TRY(wd_daily_add_period(daily, names[i], factors[i], log));
    }
    WD_TRY(read_periods(daily, directory, read_run, log));
    WD_TRY(wd_daily_add_up(daily, log));
    wd_recorder recorder;
    wd_status status = wd_daily_add_up_groups(daily, wd_recorder_begin(&recorder, log));
    WD_TRY(wd_recorder_end(&recorder, status, &daily->warnings));
    return read_periods(daily, directory, read_class_flows, log);
}

wd_status wd_add_up_periods(const char *directory, const char *const *names, const double *factors,
                            size_t count, wd_daily **daily, wd_log *log) {
    *daily = WD_NEW(wd_daily, 1);
    wd_status status =
        *daily ? add_up(*daily, directory, names, factors, count, log) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_daily_destroy(*daily);
        *daily = NULL;
    }
    return wd_conclude(log, status);
}

void wd_print_stored_totals(wd_json *json, const wd_totals *totals) {
    wd_json_text(json, "status", totals->converged ? "converged" : "not_converged");
    wd_json_number(json, "relative_gap", totals->relative_gap);
    if (!isnan(totals->largest_residual)) {
        wd_json_number(json, "largest_residual", totals->largest_residual);
    }
    wd_json_number(json, "total_time", totals->vehicle_hours * WD_MINUTES_PER_HOUR);
    wd_json_number(json, "vehicle_distance", totals->vehicle_distance);
    wd_json_number(json, "toll_revenue", totals->toll_revenue);
    wd_json_begin(json, "trips");
    wd_json_number(json, "assigned", totals->trips);
    wd_json_end(json);
}

/* The subject of summary.json: a daily result, and its other files as they are staged. */
typedef struct {
    const wd_daily *daily;
    const wd_folder *folder;
} daily_summary;

static void print_summary(FILE *stream, const void *subject) {
    const wd_daily *daily = ((const daily_summary *)subject)->daily;
    const wd_folder *folder = ((const daily_summary *)subject)->folder;
    wd_json json = {.stream = stream};
    wd_json_begin(&json, NULL);
    wd_json_number(&json, "format_version", FORMAT_VERSION);
    wd_print_stored_totals(&json, &daily->run.totals);
    wd_print_daily_behaviour(&json, &daily->run);
    wd_json_begin(&json, "periods");
    for (size_t i = 0; i < daily->periods.count; i++) {
        const wd_daily_period *period = &daily->periods.items[i];
        wd_json_begin(&json, period->name);
        wd_json_number(&json, "period_hours", period->hours);
        wd_json_number(&json, "factor", period->factor);
        wd_print_stored_totals(&json, &period->run.totals);
        wd_json_end(&json);
    }
    wd_json_end(&json);
    wd_json_text(&json, "version", wd_version());
    wd_print_warnings(&json, &daily->warnings);
    wd_json_begin(&json, "further_files");
    for (size_t i = 0; i < folder->files.count; i++) {
        const wd_staged_file *file = &folder->files.items[i];
        if (strcmp(file->name, "links.csv") != 0) {
            wd_json_number(&json, file->name, (double)file->draft.size);
        }
    }
    wd_json_end(&json);
    wd_json_end(&json);
}

wd_status wd_daily_write_directory(const wd_daily *daily, const char *path, char **json,
                                   wd_log *log) {
    char *text = NULL;
    wd_tables *tables = NULL;
    wd_folder folder = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_check_output_directory(path, log));
    WD_TRY_OR_CLEAN_UP(wd_daily_tables(daily, &tables, log));
    WD_TRY_OR_CLEAN_UP(wd_folder_open(&folder, path, WD_SUMMARY_FILE, log));
    WD_TRY_OR_CLEAN_UP(wd_stage_tables(&folder, tables, 1));
    WD_TRY_OR_CLEAN_UP(wd_folder_stage(&folder, WD_RUN_FILE, wd_write_stored_run, &daily->run));
    WD_TRY_OR_CLEAN_UP(wd_print_to_text(print_summary, &(daily_summary){daily, &folder}, &text));
    const wd_slice summary = wd_slice_of(text);
    WD_TRY_OR_CLEAN_UP(wd_folder_stage(&folder, WD_SUMMARY_FILE, wd_write_slice, &summary));
    status = wd_folder_commit(&folder);
cleanup:
    wd_folder_close(&folder);
    wd_tables_destroy(tables);
    if (status != WD_OK || !json) {
        free(text);
        text = NULL;
    }
    if (json) {
        *json = text;
    }
    return wd_conclude(log, status);
}

static wd_status remove_file(const char *directory, const char *name, wd_log *log) {
    char *path = wd_join_path(directory, name);
    wd_status status = path ? WD_OK : WD_ERROR_MEMORY;
    if (path && unlink(path) != 0 && errno != ENOENT) {
        status = WD_FAIL(log, WD_ERROR_OUTPUT, ((wd_place){path, 0}), "cannot remove it: %s",
                         strerror(errno));
    }
    free(path);
    return status;
}

/* The summary is listed first, and goes last: until then it tells which files are the result's. */
wd_status wd_daily_remove(const char *path, wd_log *log) {
    wd_file_list files = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_list_earlier_results(&files, path));
    for (size_t i = files.count; i-- > 0;) {
        WD_TRY_OR_CLEAN_UP(remove_file(path, files.items[i].name, log));
    }
cleanup:
    wd_file_list_release(&files);
    return wd_conclude(log, status);
}
