/* The task of a variant that gets no folder. Its row is looked for in rows.bin. Else each of its
 * periods is solved, unless its folder is up to date, and their sum is set against the base. The
 * figures are those that the folders would give, to the bit. */
#include "analysis/daily.h"
#include "batch/task.h"
#include "model/settings.h"
#include "results/fingerprint.h"
#include "results/run_file.h"
#include "results/run_in_memory.h"
#include "support/files/folder.h"
#include "support/files/paths.h"
#include "support/warnings.h"

/* A variant's scenarios, one for each period. */
typedef struct {
    wd_scenario **items;
    size_t count;
} scenario_list;

static wd_status make_periods(const wd_batch_task *task, scenario_list *periods) {
    size_t count = wd_count_periods(task->shared->part->outline);
    periods->items = WD_NEW(wd_scenario *, count);
    if (!periods->items) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        WD_TRY(wd_make_run(task, task->first_run + i, &periods->items[periods->count++]));
    }
    return WD_OK;
}

static void release_periods(scenario_list *periods) {
    for (size_t i = 0; i < periods->count; i++) {
        wd_scenario_destroy(periods->items[i]);
    }
    free((void *)periods->items);
}

static wd_status read_folder(wd_stored_run *run, const char *folder, wd_log *log) {
    wd_folder_lock lock = wd_lock_folder_for_reading(folder);
    wd_status status = wd_read_run_file(run, folder, log);
    wd_unlock_folder(&lock);
    return status;
}

static wd_status solve_period(wd_batch_task *task, const wd_scenario *scenario,
                              wd_stored_run *run) {
    const wd_workspace *workspace = task->workspace;
    WD_TRY(wd_solve_run(task, scenario));
    task->row.began_warm |= workspace->solution.summary.warm_started;
    task->is_worth_keeping &= !workspace->solution.unfinished;
    WD_TRY(wd_warnings_add(&task->row.warnings, &workspace->warnings));
    return wd_run_in_memory(task->workspace, task->costs_trips_only, run, task->log);
}

/* Fills in a zeroed run, which is to be released whether or not this succeeds. */
static wd_status find_period(wd_batch_task *task, const wd_scenario *scenario, wd_stored_run *run) {
    const wd_batch_part *part = task->shared->part;
    char *folder = wd_run_folder(part->batch->directory, part->outline, scenario->variant);
    char *json = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(folder ? WD_OK : WD_ERROR_MEMORY);
    WD_TRY_OR_CLEAN_UP(wd_find_stored_run(task, scenario, folder, WD_WRITE_NO_REPORT, &json));
    if (!json && !(part->batch->flags & WD_BATCH_REDO) &&
        (wd_directory_holds(folder) & WD_STORED_RESULT)) {
        wd_warn(task->log, (wd_place){part->outline->path, 0},
                "%s is out of date, and stays so, as only the ranking is asked for", folder);
    }
    task->is_worth_keeping &= !json; /* the folder serves for resuming, with its warnings */
    status = json ? read_folder(run, folder, task->log) : solve_period(task, scenario, run);
cleanup:
    free(json);
    free(folder);
    return status;
}

static wd_status add_up_periods(wd_batch_task *task, const scenario_list *periods,
                                wd_daily *daily) {
    const wd_batch_outline *outline = task->shared->part->outline;
    for (size_t i = 0; i < periods->count; i++) {
        WD_TRY(wd_daily_add_period(daily, outline->periods.items[i], outline->factors.items[i],
                                   task->log));
        WD_TRY(find_period(task, periods->items[i], &daily->periods.items[i].run));
    }
    return wd_daily_add_up(daily, task->log);
}

/* As find_period, for a whole variant. */
static wd_status find_variant(wd_batch_task *task, const scenario_list *periods,
                              wd_stored_run *run) {
    if (task->shared->part->outline->periods.count == 0) {
        return find_period(task, periods->items[0], run);
    }
    wd_daily *daily = WD_NEW(wd_daily, 1);
    wd_status status = daily ? add_up_periods(task, periods, daily) : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        *run = daily->run;
        daily->run = (wd_stored_run){0};
    }
    wd_daily_destroy(daily);
    return status;
}

static void hash_number(struct sha256_ctx *sum, double number) {
    sha256_update(sum, sizeof number, (const uint8_t *)&number);
}

/* The base is known by its totals, which tell even two solves of the same inputs apart. */
static wd_status make_key(wd_batch_task *task, const scenario_list *periods) {
    const wd_batch_outline *outline = task->shared->part->outline;
    const wd_stored_run *base = &task->shared->base;
    const double of_base[] = {task->shared->has_base,     base->totals.trips,
                              base->totals.vehicle_hours, base->totals.vehicle_distance,
                              base->totals.excess_hours,  base->totals.toll_revenue,
                              base->behaviour.toll_hours};
    struct sha256_ctx sum = wd_sha256_of(wd_slice_of(""));
    sha256_update(&sum, sizeof of_base, (const uint8_t *)of_base);
    for (size_t i = 0; i < periods->count; i++) {
        char fingerprint[WD_SHA256_TEXT_SIZE];
        wd_settings settings = *periods->items[i]->settings;
        WD_TRY(wd_settings_resolve(&settings, periods->items[i]->network, task->log));
        wd_fingerprint(periods->items[i], &settings, fingerprint);
        sha256_update(&sum, sizeof fingerprint, (const uint8_t *)fingerprint);
    }
    for (size_t i = 0; i < outline->periods.count; i++) {
        const char *name = outline->periods.items[i];
        sha256_update(&sum, strlen(name) + 1, (const uint8_t *)name);
        hash_number(&sum, outline->factors.items[i]);
    }
    wd_sha256_text(&sum, task->row.key);
    return WD_OK;
}

/* Takes the row from the file if that has one which serves, and gives its warnings again. */
static bool reuse_row(wd_batch_task *task) {
    const wd_batch_part *part = task->shared->part;
    const wd_kept_row *kept = wd_row_file_find(&task->shared->rows, task->row.key);
    unsigned flags = part->batch->flags;
    if (!kept || (flags & WD_BATCH_REDO) || ((flags & WD_BATCH_COLD) && kept->began_warm)) {
        return false;
    }
    task->row.standing = kept->standing;
    for (int32_t i = 0; i < wd_ids_count(&kept->warnings); i++) {
        wd_warn(task->log, (wd_place){part->outline->path, 0}, "as when it was solved: %s",
                wd_ids_text(&kept->warnings, i));
    }
    return true;
}

/* The cost of an OD pair without trips counts only if the base has trips there, which then show as
 * unmatched. So it is left out at first, where the workspace can still give it afterwards. */
static wd_status find_standing(wd_batch_task *task, const scenario_list *periods,
                               wd_stored_run *run) {
    const wd_stored_run *base = task->shared->has_base ? &task->shared->base : NULL;
    wd_standing *standing = &task->row.standing;
    task->costs_trips_only = task->shared->part->outline->periods.count == 0;
    WD_TRY(find_variant(task, periods, run));
    WD_TRY(wd_find_standing(run, base, standing));
    if (!(task->costs_trips_only && task->was_solved && standing->unmatched_trips > 0)) {
        return WD_OK;
    }
    wd_stored_run_release(run);
    *run = (wd_stored_run){0};
    WD_TRY(wd_run_in_memory(task->workspace, false, run, task->log));
    return wd_find_standing(run, base, standing);
}

static wd_status find_row(wd_batch_task *task, scenario_list *periods, wd_stored_run *run) {
    const wd_batch_state *shared = task->shared;
    WD_TRY(make_periods(task, periods));
    WD_TRY(make_key(task, periods));
    if (reuse_row(task)) {
        task->was_up_to_date = task->converged = true;
        return wd_check_strictly(task);
    }
    WD_TRY(find_standing(task, periods, run));
    WD_TRY(wd_check_strictly(task));
    task->was_up_to_date = !task->was_solved;
    task->converged = run->totals.converged;
    WD_TRY(task->was_solved ? wd_outdate_ranking(task) : WD_OK);
    return task->converged && task->is_worth_keeping
               ? wd_row_file_append(&shared->rows, &task->row, task->log)
               : WD_OK;
}

wd_status wd_find_row(wd_batch_task *task) {
    scenario_list periods = {0};
    wd_stored_run run = {0};
    task->is_worth_keeping = true;
    wd_status status = find_row(task, &periods, &run);
    wd_stored_run_release(&run);
    release_periods(&periods);
    return status;
}

/* Makes a variant the base, if it has a result. Clears *responds if its demand is fixed. Its own
 * turn will give its warnings and any error. */
static wd_status try_as_base(wd_batch_task *task, bool *responds) {
    wd_batch_state *shared = task->shared;
    scenario_list periods = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(make_periods(task, &periods));
    *responds = false;
    for (size_t i = 0; i < periods.count; i++) {
        *responds |= (wd_scenario_responses(periods.items[i]) & WD_RESPONSES_OF_DEMAND) != 0;
    }
    status = *responds ? find_variant(task, &periods, &shared->base) : WD_OK;
    shared->has_base = *responds && status == WD_OK;
cleanup:
    if (!shared->has_base) {
        wd_stored_run_release(&shared->base);
        shared->base = (wd_stored_run){0};
    }
    release_periods(&periods);
    return status == WD_ERROR_MEMORY ? status : WD_OK;
}

/* Responding demand is ranked by its benefit, so without a base the first result stands in. */
wd_status wd_find_base_of_rows(wd_batch_state *shared, wd_workspace *workspace, wd_log *log) {
    const wd_batch_part *part = shared->part;
    wd_status status = WD_OK;
    if (part->has_base) {
        char *folder = wd_join_path(part->batch->directory, part->outline->base_name);
        status = folder ? read_folder(&shared->base, folder, log) : WD_ERROR_MEMORY;
        shared->has_base = status == WD_OK;
        free(folder);
        return status;
    }
    bool responds = true;
    for (size_t run = 0; status == WD_OK && responds && !shared->has_base &&
                         run < wd_count_runs(part->outline) && !wd_batch_is_interrupted(shared);
         run += wd_count_periods(part->outline)) {
        wd_log silent = {0};
        wd_batch_task task = {
            .shared = shared, .workspace = workspace, .log = &silent, .first_run = run};
        status = try_as_base(&task, &responds);
        wd_batch_task_release(&task);
    }
    return status;
}
