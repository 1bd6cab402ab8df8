/* Skims as users read them. They are stored once, in the result's `skims`, and both the table and
 * the matrices are views of it. skimmer.h works them out. */
#include <math.h>

#include "analysis/answers.h"
#include "analysis/skimmer.h"
#include "equilibrium/arrays.h"
#include "model/responses.h"

static size_t count_zones(const wd_result *result) {
    return (size_t)wd_ids_count(&result->zones);
}

/* Matrix m is of class m / n and measure m % n, for n measures. */
static double matrix_cell(const void *source, size_t matrix, size_t origin, size_t destination) {
    const wd_result *result = source;
    size_t zone_count = count_zones(result);
    return result->skims[(matrix * zone_count + destination) * zone_count + origin];
}

/* The table's rows go by class, then destination, then origin. In a column of one of those keys,
 * `part` is the number of rows after which the key changes. */
static wd_cell zone_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = (int32_t)(row / column->part % column->labels.count)};
}

static wd_cell class_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = (int32_t)(row / column->part)};
}

/* In a column of a measure, `part` is its place among the result's. */
static wd_cell measure_cell(const wd_column_view *column, size_t row) {
    const wd_result *result = column->source;
    size_t cell_count = count_zones(result) * count_zones(result);
    size_t matrix = row / cell_count * result->skim_measures.count + column->part;
    return (wd_cell){.real = result->skims[matrix * cell_count + row % cell_count]};
}

static wd_status add_table(wd_result *result) {
    const wd_skim_list *measures = &result->skim_measures;
    size_t zone_count = count_zones(result);
    size_t cell_count = zone_count * zone_count;
    const wd_column_view keys[] = {
        wd_text_column("class", &result->class_names, class_cell, NULL, cell_count),
        wd_text_column("origin", &result->zones, zone_cell, NULL, 1),
        wd_text_column("destination", &result->zones, zone_cell, NULL, zone_count)};
    wd_table_view *table = NULL;
    WD_TRY(wd_tables_add_table(&result->tables, "skims", result->solution.class_count * cell_count,
                               keys, WD_COUNT(keys), &table));
    for (size_t i = 0; i < measures->count; i++) {
        wd_column_view column = wd_number_column(wd_skim_name(measures->items[i]), WD_DATA_REAL,
                                                 measure_cell, result, i);
        WD_TRY(wd_tables_add_column(&result->tables, table, column, NULL));
    }
    return WD_OK;
}

static wd_status add_matrices(wd_result *result) {
    const wd_skim_list *measures = &result->skim_measures;
    wd_tables *tables = &result->tables;
    wd_matrix_set *set = NULL;
    WD_TRY(wd_tables_add_matrix_set(tables, "skims", &result->zones, matrix_cell, result, &set));
    for (size_t i = 0; i < result->solution.class_count * measures->count; i++) {
        WD_TRY(wd_tables_add_matrix(tables, set,
                                    result->scenario->classes.items[i / measures->count].name,
                                    wd_skim_name(measures->items[i % measures->count])));
    }
    return WD_OK;
}

wd_status wd_add_skims(wd_result *result) {
    size_t cell_count = count_zones(result) * count_zones(result);
    result->skim_measures = wd_wanted_skims(result->scenario);
    result->skims_are_logit = wd_scenario_responses(result->scenario) & WD_RESPONSE_LOGIT;
    result->skims = wd_allocate(cell_count, result->solution.class_count *
                                                result->skim_measures.count * sizeof(double));
    if (!result->skims) {
        return WD_ERROR_MEMORY;
    }
    if (wd_wants_skims_as(result->scenario, WD_SKIMS_AS_CSV)) {
        WD_TRY(add_table(result));
    }
    return wd_wants_skims_as(result->scenario, WD_SKIMS_AS_OMX) ? add_matrices(result) : WD_OK;
}

wd_status wd_workspace_get_skim(wd_workspace *workspace, size_t class_index, wd_skim measure,
                                double *cells, size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_workspace_check_matrix(workspace, class_index, count, log));
    if ((size_t)measure >= WD_SKIM_COUNT) {
        return WD_REFUSE(log, WD_NOWHERE, "there is no skim measure %d", (int)measure);
    }
    wd_skim_request request = {{1, {measure}}, .is_by_origin = true};
    request.cells = cells;
    wd_routes routes;
    wd_skimmer *skimmer = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_routes_create(&routes, workspace));
    WD_TRY_OR_CLEAN_UP(wd_skimmer_create(&routes, request, &skimmer));
    const wd_route_reader reader = wd_skimmer_reader(skimmer);
    status = wd_walk_class(&routes, class_index, &reader);
cleanup:
    wd_skimmer_destroy(skimmer);
    wd_routes_release(&routes);
    return wd_conclude(log, status);
}

double wd_result_skim(const wd_result *result, size_t class_index, wd_skim measure,
                      const char *origin, const char *destination) {
    const wd_skim_list *measures = &result->skim_measures;
    int32_t from = wd_ids_find(&result->zones, wd_slice_of(origin));
    int32_t to = wd_ids_find(&result->zones, wd_slice_of(destination));
    size_t place = wd_skim_place(measures, measure);
    if (place == measures->count && measure == WD_SKIM_LOGSUM && !result->skims_are_logit) {
        place = wd_skim_place(measures, WD_SKIM_COST);
    }
    if (place == measures->count || from < 0 || to < 0 ||
        class_index >= result->solution.class_count) {
        return NAN;
    }
    return matrix_cell(result, class_index * measures->count + place, (size_t)from, (size_t)to);
}
