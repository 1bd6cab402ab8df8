/* The task of a run that gets a folder: it is looked for there, and else solved and written. */
#include "analysis/result.h"
#include "batch/task.h"
#include "page/write.h"
#include "wardrop.h"

static unsigned write_flags(const wd_batch_settings *batch) {
    return batch->flags & ~(unsigned)(WD_BATCH_COLD | WD_BATCH_REDO | WD_BATCH_RANKING_ONLY);
}

/* A file's only run keeps nothing for another, and so needs less memory. */
static wd_status solve_alone(wd_batch_task *task) {
    const wd_batch_part *part = task->shared->part;
    char *start = NULL;
    if (wd_wants_start(part->batch, task->scenario->settings)) {
        WD_TRY(wd_find_start_folder(part, 0, &start));
    }
    wd_status status = wd_scenario_run(task->scenario, start, &task->result, task->log);
    free(start);
    return status;
}

static wd_status solve(wd_batch_task *task) {
    if (wd_scenario_variant_count(task->scenario) == 0) {
        return solve_alone(task);
    }
    WD_TRY(wd_solve_run(task, task->scenario));
    return wd_workspace_result(task->workspace, &task->result, task->log);
}

/* A daily result goes before one of its periods is replaced, so that it is always their sum. */
static wd_status outdate_daily_result(const wd_batch_task *task) {
    const wd_batch_part *part = task->shared->part;
    size_t period_count = part->outline->periods.count;
    if (period_count == 0) {
        return WD_OK;
    }
    char *folder =
        wd_variant_folder(part->batch->directory, part->outline, task->first_run / period_count);
    wd_status status = folder ? wd_daily_remove(folder, task->log) : WD_ERROR_MEMORY;
    free(folder);
    return status;
}

static wd_status store_in(wd_batch_task *task, const char *folder) {
    const wd_batch_part *part = task->shared->part;
    const wd_batch_settings *batch = part->batch;
    WD_TRY(wd_make_run(task, task->first_run, &task->scenario));
    WD_TRY(wd_find_stored_run(task, task->scenario, folder, write_flags(batch), &task->json));
    if (task->json) {
        task->was_up_to_date = task->converged = true;
        return wd_check_strictly(task);
    }
    if (part->announce && batch->directory && task->first_run == 0) {
        part->announce(task->scenario);
    }
    WD_TRY(solve(task));
    task->converged = wd_result_summary(task->result)->outcome == WD_OUTCOME_CONVERGED;
    if (batch->directory && part->check_folder) {
        WD_TRY(part->check_folder(batch->report_state, folder, task->log));
    }
    WD_TRY(wd_check_strictly(task));
    task->is_to_be_shown = true;
    if (!batch->directory) {
        return wd_result_json(task->result, &task->json, task->log);
    }
    WD_TRY(wd_outdate_ranking(task));
    WD_TRY(outdate_daily_result(task));
    return wd_write_result_folder(task->result, folder, write_flags(batch), NULL, 0, &task->json,
                                  task->log);
}

wd_status wd_store_run(wd_batch_task *task) {
    const wd_batch_part *part = task->shared->part;
    char *folder = wd_run_folder(part->batch->directory, part->outline, task->first_run);
    wd_status status = folder ? store_in(task, folder) : WD_ERROR_MEMORY;
    free(folder);
    return status;
}
