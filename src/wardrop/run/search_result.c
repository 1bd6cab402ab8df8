/* Ends a search: solves what it decided, and gives the result all that scenario.xml and demand.omx
 * are written from. The decisions are applied as text, just as a reader of that file applies them,
 * so that both solve the very same problem. */
#include "analysis/link_tables.h"
#include "model/copy.h"
#include "model/trip_matrix.h"
#include "run/run.h"
#include "run/search.h"
#include "support/clock.h"
#include "support/files/paths.h"

static wd_status apply(wd_scenario *scenario, wd_decided decided, wd_log *log) {
    if (decided.edits) {
        WD_TRY(wd_scenario_edit(scenario, decided.edits, log));
    }
    for (size_t i = 0; decided.trips && i < scenario->classes.count; i++) {
        if (decided.trips[i]) {
            WD_TRY(wd_scenario_set_trip_matrix(scenario, i, decided.trips[i], log));
        }
    }
    return WD_OK;
}

/* Solves with nothing to stop it but the limit on iterations. */
static wd_status solve_decided(const wd_search *search, wd_decided decided, wd_result **result,
                               wd_log *log) {
    wd_scenario *scenario = NULL;
    WD_TRY(wd_scenario_copy(search->scenario, &scenario));
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(apply(scenario, decided, log));
    if (decided.default_gap > 0 && isnan(scenario->settings->gap) &&
        search->settings.method == WD_METHOD_BLOCK_PAIRWISE) {
        scenario->settings->gap = decided.default_gap;
    }
    scenario->settings->time_limit = INFINITY;
    scenario->settings->interrupted = NULL;
    scenario->settings->progress = NULL;
    WD_TRY_OR_CLEAN_UP(wd_run_once(scenario, NULL, NULL, result, log));
    (*result)->search.scenario = scenario;
    (*result)->settings.time_limit = search->settings.time_limit;
    (*result)->unedited = wd_scenario_is_unedited(search->scenario);
    return WD_OK;
cleanup:
    wd_scenario_destroy(scenario);
    return status;
}

/* Returns a copy that lasts as long as the tables, or NULL when memory runs out. */
static void *keep(wd_tables *tables, const void *items, size_t count, size_t item_size) {
    void *copy = wd_tables_allocate(tables, count, item_size);
    return copy && count > 0 ? memcpy(copy, items, count * item_size) : copy;
}

enum {
    STEP,
    SOLVES,
    SECONDS
};

static wd_cell step_cell(const wd_column_view *column, size_t row) {
    const wd_search_progress *step = (const wd_search_progress *)column->source + row;
    if (column->part == SECONDS) {
        return (wd_cell){.real = wd_round_seconds(step->seconds)};
    }
    return (wd_cell){.integer = (int64_t)(column->part == STEP ? step->step : step->solves)};
}

static wd_status add_steps(wd_tables *tables, const wd_search *search) {
    const wd_search_progress *steps =
        keep(tables, search->steps.items, search->steps.count, sizeof *steps);
    if (!steps) {
        return WD_ERROR_MEMORY;
    }
    const wd_column_view columns[] = {
        wd_number_column("step", WD_DATA_INTEGER, step_cell, steps, STEP),
        wd_number_column("seconds", WD_DATA_REAL, step_cell, steps, SECONDS),
        WD_REAL_FIELD("objective", steps, wd_search_progress, objective),
        WD_REAL_FIELD("lower_bound", steps, wd_search_progress, lower_bound),
        wd_number_column("solves", WD_DATA_INTEGER, step_cell, steps, SOLVES)};
    return wd_tables_add_table(tables, "search", search->steps.count, columns, WD_COUNT(columns),
                               NULL);
}

/* The source of the set "demand". */
typedef struct {
    size_t zone_count;
    const double *cells[]; /* by matrix */
} trip_matrices;

static double trip_cell(const void *source, size_t matrix, size_t origin, size_t destination) {
    const trip_matrices *trips = source;
    return trips->cells[matrix][origin * trips->zone_count + destination];
}

static wd_status add_trips(wd_result *result, const double *const *by_class) {
    const wd_scenario *scenario = result->scenario;
    wd_tables *tables = &result->tables;
    size_t count = scenario->classes.count;
    trip_matrices *trips = wd_tables_allocate(tables, 1, sizeof *trips + count * sizeof(double *));
    size_t *classes = wd_tables_allocate(tables, count, sizeof *classes);
    wd_ids *zones = wd_tables_new_labels(tables, NULL, 0);
    if (!trips || !classes || !zones) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_scenario_list_zones(scenario, zones));
    trips->zone_count = (size_t)wd_ids_count(zones);
    wd_matrix_set *set = NULL;
    WD_TRY(wd_tables_add_matrix_set(tables, "demand", zones, trip_cell, trips, &set));
    for (size_t i = 0; i < count; i++) {
        size_t matrix = set->matrices.count;
        if (!by_class[i]) {
            continue;
        }
        classes[matrix] = i;
        trips->cells[matrix] =
            keep(tables, by_class[i], trips->zone_count * trips->zone_count, sizeof(double));
        WD_TRY(trips->cells[matrix]
                   ? wd_tables_add_matrix(tables, set, scenario->classes.items[i].name, NULL)
                   : WD_ERROR_MEMORY);
    }
    result->search.trips = set;
    result->search.classes_of_trips = classes;
    return WD_OK;
}

/* Notes the file that scenario.xml is to be built on. A pipe cannot be read again. */
static wd_status note_path(wd_result *result, wd_log *log) {
    if (!result->unedited) {
        return WD_OK;
    }
    const char *given = result->scenario->files.items[0].path;
    char path[PATH_MAX];
    if (!wd_is_lasting_file(given) || !wd_absolute_path(given, path)) {
        wd_warn(log, (wd_place){given, 0},
                "this is not a file that another can be built on, so the results have no "
                "scenario.xml");
        return WD_OK;
    }
    result->search.path = keep(&result->tables, path, strlen(path) + 1, 1);
    return result->search.path ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_search_finish(wd_search *search, wd_decided decided, wd_result **result, wd_log *log) {
    wd_search_summary summary = {.outcome = (wd_outcome)search->outcome,
                                 .steps = search->steps.count,
                                 .solves = search->solves,
                                 .seconds = wd_now() - search->began};
    WD_TRY(solve_decided(search, decided, result, log));
    wd_tables *tables = &(*result)->tables;
    const char *edits = decided.edits ? decided.edits : "";
    summary.edits = keep(tables, edits, strlen(edits) + 1, 1);
    (*result)->search.summary = summary;
    WD_TRY(summary.edits ? add_steps(tables, search) : WD_ERROR_MEMORY);
    if (decided.trips) {
        WD_TRY(add_trips(*result, decided.trips));
    }
    return note_path(*result, log);
}

const wd_search_summary *wd_result_search(const wd_result *result) {
    return result->search.scenario ? &result->search.summary : NULL;
}

const wd_optimisation *wd_result_optimisation(const wd_result *result) {
    return result->optimisation;
}
