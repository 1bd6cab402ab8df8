/* Takes a result to its files, its JSON summary and its public tables.
 *
 * The summary lists the "further" files, which are those that not every run has, with their sizes.
 * That is how a later run knows what to remove, and whether a result is complete. So those files
 * are staged before the summary. Where only the summary is wanted, their writers run all the same,
 * and the bytes are counted and dropped. */
#include "results/result_files.h"

#include "analysis/link_tables.h"
#include "formats/table_writers.h"
#include "formats/xml/write_scenario.h"
#include "results/decided_scenario.h"
#include "results/preconditions.h"
#include "results/routes_file.h"
#include "results/run_file.h"
#include "results/summary_json.h"
#include "support/files/output.h"
#include "wardrop/write.h"

/* What is done with each file. */
typedef struct {
    wd_folder *folder;    /* NULL if they are only measured */
    wd_file_list *listed; /* gets each one's name and size, unless it is NULL */
} file_sink;

/* Stages or measures one file, and lists it. */
static wd_status output_file(file_sink to, const char *name, wd_write_function write,
                             const void *subject) {
    size_t size = 0;
    if (to.folder) {
        WD_TRY(wd_folder_stage(to.folder, name, write, subject));
        size = wd_folder_find(to.folder, name)->size;
    } else {
        WD_TRY(wd_measure_output(write, subject, &size));
    }
    return to.listed ? wd_file_list_push(to.listed, name, size) : WD_OK;
}

/* Outputs each table as a CSV file, and each set of matrices as an OMX file. */
static wd_status output_tables(file_sink to, const wd_tables *tables, size_t threads) {
    for (size_t i = 0; i < tables->views.count; i++) {
        const wd_view_output output = {tables->views.items[i], threads};
        const wd_table_view *table = output.view.table;
        char name[64];
        (void)snprintf(name, sizeof name, table ? "%s.csv" : "%s.omx",
                       table ? table->info.name : output.view.matrices->name);
        WD_TRY(output_file(to, name, table ? wd_write_csv : wd_write_omx, &output));
    }
    return WD_OK;
}

wd_status wd_stage_tables(wd_folder *folder, const wd_tables *tables, size_t threads) {
    return output_tables((file_sink){folder, NULL}, tables, threads);
}

/* Outputs the table of links, with each one's line, as a GeoPackage. */
static wd_status output_geopackage(file_sink to, const wd_result *result, wd_log *log) {
    wd_tables map = {0};
    wd_status status = wd_add_link_map(&map, result);
    if (status == WD_OK) {
        const wd_geopackage_output output = {&map, log};
        status = output_file(to, WD_GEOPACKAGE_FILE, wd_write_geopackage, &output);
    }
    wd_tables_release(&map);
    return status;
}

static wd_status output_residuals(file_sink to, const wd_result *result) {
    wd_tables residuals = {0};
    wd_status status = wd_add_residual_table(&residuals, result);
    if (status == WD_OK) {
        status = output_tables(to, &residuals, result->settings.threads);
    }
    wd_tables_release(&residuals);
    return status;
}

/* Outputs the tables of the scenario's analyses, and the state that later commands read. */
static wd_status output_further_files(file_sink to, const wd_result *result, unsigned flags,
                                      wd_log *log) {
    if ((flags & WD_WRITE_GEOPACKAGE) || result->scenario->wants_geopackage) {
        WD_TRY(output_geopackage(to, result, log));
    }
    WD_TRY(output_residuals(to, result));
    WD_TRY(output_tables(to, &result->tables, result->settings.threads));
    if (result->subarea) {
        const wd_scenario_output subarea = {result->subarea, "subarea_network.xml",
                                            result->subarea_trips};
        WD_TRY(output_file(to, subarea.network_file, wd_write_scenario_network, &subarea));
        WD_TRY(output_file(to, "subarea.xml", wd_write_scenario, &subarea));
    }
    if (result->search.path) {
        const wd_decided_output decided = {result, to.folder ? to.folder->directory : NULL};
        WD_TRY(output_file(to, WD_DECIDED_FILE, wd_write_decided_scenario, &decided));
    }
    if (result->od_costs) {
        WD_TRY(output_file(to, WD_RUN_FILE, wd_write_run_file, result));
    }
    if (result->warm_start) {
        WD_TRY(output_file(to, WD_ROUTES_FILE, wd_write_routes_file, result->warm_start));
    }
    return WD_OK;
}

/* Stages links.geojson: the table of links, with each one's line. */
static wd_status stage_map(wd_folder *folder, const wd_result *result) {
    wd_tables map = {0};
    wd_status status = wd_add_link_map(&map, result);
    if (status == WD_OK) {
        const wd_view_output output = {map.views.items[0], result->settings.threads};
        status = wd_folder_stage(folder, "links.geojson", wd_write_geojson, &output);
    }
    wd_tables_release(&map);
    return status;
}

wd_status wd_stage_result(wd_folder *folder, const wd_result *result, unsigned flags,
                          const wd_named_file *named, size_t count, char **json) {
    wd_summary_content summary = {.result = result};
    const file_sink further = {folder, &summary.further_files};
    wd_tables basic = {0};
    wd_status status = WD_OK;
    for (size_t i = 0; wd_result_input(result, i); i++) {
        WD_TRY(wd_folder_protect(folder, wd_result_input(result, i)));
    }
    WD_TRY_OR_CLEAN_UP(wd_add_basic_tables(&basic, result));
    WD_TRY_OR_CLEAN_UP(wd_stage_tables(folder, &basic, result->settings.threads));
    if (wd_network_has_positions(result->network)) {
        WD_TRY_OR_CLEAN_UP(stage_map(folder, result));
    }
    WD_TRY_OR_CLEAN_UP(output_further_files(further, result, flags, folder->log));
    for (size_t i = 0; i < count; i++) {
        WD_TRY_OR_CLEAN_UP(output_file(further, named[i].name, named[i].write, result));
    }
    WD_TRY_OR_CLEAN_UP(wd_print_to_text(wd_print_summary_json, &summary, json));
    const wd_slice text = wd_slice_of(*json);
    status = wd_folder_stage(folder, WD_SUMMARY_FILE, wd_write_slice, &text);
cleanup:
    wd_tables_release(&basic);
    wd_file_list_release(&summary.further_files);
    return status;
}

wd_status wd_result_json(const wd_result *result, char **json, wd_log *log) {
    *json = NULL;
    WD_TRY(wd_check_current(result, log));
    wd_summary_content summary = {.result = result};
    wd_status status =
        output_further_files((file_sink){NULL, &summary.further_files}, result, 0, log);
    if (status == WD_OK) {
        status = wd_print_to_text(wd_print_summary_json, &summary, json);
    }
    wd_file_list_release(&summary.further_files);
    return wd_conclude(log, status);
}

/* Makes views of the tables that every result has, and borrows those of its analyses. */
static wd_status gather_tables(wd_tables *tables, const wd_result *result) {
    *tables = (wd_tables){.scenario = result->scenario, .revision = result->revision};
    WD_TRY(wd_add_basic_tables(tables, result));
    WD_TRY(wd_add_residual_table(tables, result));
    return wd_tables_borrow(tables, &result->tables);
}

wd_status wd_result_tables(const wd_result *result, wd_tables **tables, wd_log *log) {
    *tables = NULL;
    WD_TRY(wd_check_current(result, log));
    *tables = WD_NEW(wd_tables, 1);
    wd_status status = *tables ? gather_tables(*tables, result) : WD_ERROR_MEMORY;
    return wd_tables_conclude(tables, status, log);
}
