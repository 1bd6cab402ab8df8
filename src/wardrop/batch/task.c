/* The steps from a file's variants to a solved workspace. */
#include "batch/task.h"

#include "analysis/result.h"
#include "formats/xml/variants.h"
#include "model/settings.h"
#include "model/stopping.h"
#include "support/files/paths.h"

void wd_batch_task_release(wd_batch_task *task) {
    wd_result_destroy(task->result);
    wd_scenario_destroy(task->scenario);
    wd_ids_release(&task->row.warnings);
    free(task->json);
    free(task->name);
}

/* The callback may answer true to only one of the threads, so its answer is kept. */
bool wd_batch_is_interrupted(void *shared) {
    wd_batch_state *self = shared;
    const wd_settings *settings = self->part->batch->settings;
    if (settings && !self->is_interrupted && wd_is_interrupted(settings, &self->is_polling)) {
        self->is_interrupted = true;
    }
    return self->is_interrupted;
}

/* A sweep that lists links may find others in one period than in the first, which named the
 * folders. */
static wd_status check_sweeps_alike(const wd_batch_outline *outline, const wd_scenario *scenario,
                                    wd_log *log) {
    size_t run = scenario->variant;
    if (outline->periods.count == 0 || outline->variants.count == 0) {
        return WD_OK;
    }
    const char *planned = outline->variants.items[run / outline->periods.count];
    const char *name = wd_scenario_variant_name(scenario, run);
    if (wd_scenario_variant_count(scenario) == wd_count_runs(outline) &&
        wd_slice_has_prefix(wd_slice_of(name), planned) && name[strlen(planned)] == '/') {
        return WD_OK;
    }
    return WD_REFUSE(log, ((wd_place){outline->path, 0}),
                     "a sweep lists other links in one period than in another; choose them by "
                     "columns that are the same all day");
}

bool wd_batch_overrides(const wd_batch_settings *batch, const char *key) {
    for (size_t i = 0; batch->settings && batch->overrides && batch->overrides[i]; i++) {
        if (strcmp(batch->overrides[i], key) == 0) {
            return true;
        }
    }
    return false;
}

/* To override a swept setting would leave variants that only seem to differ, so that is refused. */
static wd_status override_settings(const wd_batch_part *part, wd_settings *settings, wd_log *log) {
    const wd_batch_outline *outline = part->outline;
    for (const wd_setting *row = WD_SETTINGS; row < WD_SETTINGS + WD_SETTING_COUNT; row++) {
        if (!wd_batch_overrides(part->batch, row->key)) {
            continue;
        }
        if (outline->variants.count > 0 &&
            islessgreater(wd_setting_get(row, settings), wd_setting_get(row, &outline->settings))) {
            return WD_REFUSE(log, ((wd_place){outline->path, 0}),
                             "an option overrides a setting that this file sweeps; leave out the "
                             "one for %s",
                             row->key);
        }
        wd_setting_set(row, settings, wd_setting_get(row, part->batch->settings));
    }
    return WD_OK;
}

static void set_threads_and_callbacks(wd_batch_state *shared, wd_settings *settings) {
    const wd_settings *given = shared->part->batch->settings;
    if (shared->is_parallel) {
        settings->threads = 1;
        settings->interrupted = wd_batch_is_interrupted;
        settings->callback_state = shared;
    } else if (given) {
        settings->progress = given->progress;
        settings->residual_progress = given->residual_progress;
        settings->interrupted = given->interrupted;
        settings->callback_state = given->callback_state;
    }
}

wd_status wd_make_run(const wd_batch_task *task, size_t run, wd_scenario **scenario) {
    const wd_batch_part *part = task->shared->part;
    WD_TRY(wd_variants_lend(part->variants, run, scenario, task->log));
    WD_TRY(check_sweeps_alike(part->outline, *scenario, task->log));
    wd_settings *settings = (*scenario)->settings;
    WD_TRY(override_settings(part, settings, task->log));
    set_threads_and_callbacks(task->shared, settings);
    settings->keep_state = part->batch->directory != NULL;
    return settings->keep_state ? wd_check_batch_store(part->outline, settings->store, task->log)
                                : WD_OK;
}

wd_status wd_find_stored_run(const wd_batch_task *task, const wd_scenario *scenario,
                             const char *folder, unsigned flags, char **json) {
    const wd_batch_settings *batch = task->shared->part->batch;
    *json = NULL;
    if (!batch->directory || (batch->flags & WD_BATCH_REDO)) {
        return WD_OK;
    }
    flags |= batch->flags & WD_BATCH_COLD ? WD_FIND_COLD_ONLY : 0U;
    return wd_scenario_find_result(scenario, folder, flags, json, task->log);
}

static bool holds_routes(const char *folder) {
    return (wd_directory_holds(folder) & WD_STORED_ROUTES) != 0;
}

/* The result is the one that the caller named, or else the base's. The folder of the same period
 * within it comes first. A named result is tried even without routes, so that it gets a warning. */
wd_status wd_find_start_folder(const wd_batch_part *part, size_t period, char **folder) {
    const wd_batch_settings *batch = part->batch;
    const wd_batch_outline *outline = part->outline;
    *folder = NULL;
    if ((batch->flags & WD_BATCH_COLD) ||
        (!batch->warm_start && !(batch->directory && outline->base_name))) {
        return WD_OK;
    }
    char *result = batch->warm_start ? strdup(batch->warm_start)
                                     : wd_join_path(batch->directory, outline->base_name);
    bool has_periods = outline->periods.count > 0;
    char *own = result && has_periods ? wd_join_path(result, outline->periods.items[period]) : NULL;
    bool whole = result && (own || !has_periods);
    if (whole && own && holds_routes(own)) {
        *folder = own;
        own = NULL;
    } else if (whole && (batch->warm_start || holds_routes(result))) {
        *folder = result;
        result = NULL;
    }
    free(own);
    free(result);
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_read_shared_start(wd_batch_state *shared, size_t period, wd_log *log) {
    wd_shared_start *start = &shared->starts[period];
    char *folder = NULL;
    WD_TRY(start->is_read ? WD_OK : wd_find_start_folder(shared->part, period, &folder));
    wd_status status = folder ? wd_warm_start_read(folder, &start->routes, log) : WD_OK;
    start->is_read = status == WD_OK;
    start->warned |= folder && start->is_read && !start->routes;
    free(folder);
    return status;
}

bool wd_wants_start(const wd_batch_settings *batch, const wd_settings *settings) {
    return batch->warm_start || wd_method_keeps_routes(settings->method);
}

static bool has_trips_without_route(const wd_problem *problem) {
    bool found = false;
    for (size_t i = 0; i < problem->class_count; i++) {
        found |= problem->classes[i].trips.unreachable_pairs > 0;
    }
    return found;
}

wd_status wd_solve_run(wd_batch_task *task, const wd_scenario *scenario) {
    wd_batch_state *shared = task->shared;
    wd_workspace *workspace = task->workspace;
    size_t period = scenario->variant % wd_count_periods(shared->part->outline);
    wd_shared_start start = {0};
    if (wd_wants_start(shared->part->batch, scenario->settings)) {
        WD_TRY(shared->is_parallel ? WD_OK : wd_read_shared_start(shared, period, task->log));
        start = shared->starts[period];
    }
    task->start_warned |= start.warned;
    wd_workspace_start_from(workspace, start.routes);
    workspace->scenario = scenario;
    workspace->problem.scenario = NULL; /* to tell whether this solve gets as far as the problem */
    wd_status status = wd_workspace_solve(workspace, task->log);
    task->was_solved |= status == WD_OK;
    task->is_cut_off = status == WD_ERROR_INPUT && !scenario->settings->drop_unreachable &&
                       workspace->problem.scenario && has_trips_without_route(&workspace->problem);
    return status;
}

wd_status wd_check_strictly(const wd_batch_task *task) {
    const wd_batch_part *part = task->shared->part;
    bool warned = wd_log_warning_count(task->log) > task->earlier_warnings || part->files_warned ||
                  task->start_warned;
    if (warned && part->is_strict) {
        return WD_REFUSE(task->log, WD_NOWHERE,
                         "the scenario %s has warnings, which --strict makes errors", task->name);
    }
    return WD_OK;
}

wd_status wd_outdate_ranking(const wd_batch_task *task) {
    const wd_batch_part *part = task->shared->part;
    if (!part->is_strict || part->outline->variants.count == 0) {
        return WD_OK;
    }
    char *folder = wd_join_path(part->batch->directory, part->outline->name);
    wd_status status = folder ? wd_ranking_remove(folder, task->log) : WD_ERROR_MEMORY;
    free(folder);
    return status;
}
