/* The order of a batch's tasks, and their threads.
 *
 * Tasks come in rounds, which share their warm starts: one round for each period, or a single one
 * if variants get no folders. A round begins with tasks that have all threads to themselves, until
 * one has been solved and so tells how much memory a task needs. The rest then take a thread each
 * if that keeps most threads busy, which is faster, as no part of a task waits for another. */
#include "batch/task.h"
#include "model/settings.h"
#include "support/files/paths.h"
#include "support/parallel.h"
#include "support/warnings.h"
#include "wardrop.h"

/* A task that waits for its turn to be reported. */
typedef struct {
    wd_batch_task task; /* without a log if it was not begun */
    wd_warning_queue queue;
} waiting_task;

typedef struct {
    wd_batch_state shared;
    wd_log *log;
    wd_workspace *workspaces; /* by worker */
    size_t worker_count;      /* that there are workspaces for */
    wd_workspace first_workspace;

    WD_LIST(size_t) runs;  /* the first run of each of this process's tasks in the round */
    size_t done;           /* of those */
    bool must_begin;       /* the next task, even after an interruption */
    waiting_task *waiting; /* by buffer */
} schedule;

static void perform(schedule *self, size_t run, wd_workspace *workspace, wd_log *log,
                    wd_batch_task *task) {
    const wd_batch_part *part = self->shared.part;
    const wd_batch_outline *outline = part->outline;
    bool ranks_only = wd_ranks_only(part->batch, outline);
    *task = (wd_batch_task){
        .shared = &self->shared,
        .workspace = workspace,
        .log = log,
        .earlier_warnings = wd_log_warning_count(log),
        .first_run = run,
        .name = ranks_only ? wd_variant_folder(NULL, outline, run / wd_count_periods(outline))
                           : wd_run_folder(NULL, outline, run)};
    task->status = !task->name  ? WD_ERROR_MEMORY
                   : ranks_only ? wd_find_row(task)
                                : wd_store_run(task);
    wd_workspace_start_from(workspace, NULL); /* the task's scenario will be gone before the next */
}

static wd_run_outcome outcome_of(const wd_batch_task *task) {
    if (task->status == WD_OK) {
        return task->converged ? WD_RUN_CONVERGED : WD_RUN_STOPPED;
    }
    if (task->status != WD_ERROR_INPUT) {
        return WD_RUN_FAILED;
    }
    return task->is_cut_off ? WD_RUN_CUT_OFF : WD_RUN_REFUSED;
}

static void report(const wd_batch_part *part, const wd_batch_task *task) {
    const wd_batch_settings *batch = part->batch;
    wd_batch_report report = {.name = task->name ? task->name : part->outline->name,
                              .count = wd_count_tasks(batch, part->outline)};
    if (task->status != WD_OK) {
        report.error = wd_log_error(task->log);
    } else {
        report.was_up_to_date = task->was_up_to_date;
        report.json = task->json;
        report.summary = task->result ? wd_result_summary(task->result) : NULL;
        report.totals = wd_ranks_only(batch, part->outline) ? &task->row.standing.totals : NULL;
    }
    if (task->is_to_be_shown && part->show_result) {
        part->show_result(batch->report_state, report.name, task->result, task->json != NULL);
    }
    if (batch->report) {
        batch->report(batch->report_state, &report);
    }
}

/* Notes and reports a task. Returns its error if that ends the batch. */
static wd_status conclude(const schedule *self, wd_batch_task *task) {
    const wd_batch_part *part = self->shared.part;
    bool ranks_only = wd_ranks_only(part->batch, part->outline);
    size_t run_count = ranks_only ? wd_count_periods(part->outline) : 1;
    task->status = wd_conclude(task->log, task->status);
    bool is_refused_variant = task->status == WD_ERROR_INPUT && part->outline->variants.count > 0;
    if (task->status != WD_OK && !is_refused_variant && !part->outlasts_errors) {
        return task->log == self->log
                   ? task->status
                   : WD_FAIL(self->log, task->status, WD_NOWHERE, "%s", wd_log_error(task->log));
    }
    for (size_t i = 0; i < run_count; i++) {
        part->outcomes[task->first_run + i] = (int)outcome_of(task);
    }
    if (ranks_only) {
        part->standings[task->first_run / run_count] = task->row.standing;
    }
    report(part, task);
    return WD_OK;
}

/* The two wd_task_functions of tasks that have a thread each. */
static wd_status perform_beside_others(void *state, wd_task turn) {
    schedule *self = state;
    waiting_task *own = &self->waiting[turn.buffer];
    if (!wd_batch_is_interrupted(&self->shared)) {
        perform(self, self->runs.items[self->done + turn.index],
                turn.worker == 0 ? &self->first_workspace : &self->workspaces[turn.worker],
                wd_warning_queue_begin(&own->queue), &own->task);
    }
    return WD_OK;
}

static wd_status conclude_in_turn(void *state, wd_task turn) {
    schedule *self = state;
    waiting_task *own = &self->waiting[turn.buffer];
    if (!own->task.log) {
        return WD_OK;
    }
    wd_status status = wd_warning_queue_end(&own->queue, self->log);
    own->task.status = own->task.status == WD_OK ? status : own->task.status;
    status = conclude(self, &own->task);
    wd_batch_task_release(&own->task);
    own->task = (wd_batch_task){0};
    return status;
}

/* Runs the rest of a round, which needs the starts of these periods. */
static wd_status run_side_by_side(schedule *self, size_t workers, size_t first_period,
                                  size_t period_count) {
    for (size_t period = first_period; period < first_period + period_count; period++) {
        WD_TRY(wd_read_shared_start(&self->shared, period, self->log));
    }
    size_t buffer_count = workers * WD_BUFFERS_PER_WORKER;
    self->waiting = WD_NEW(waiting_task, buffer_count);
    if (!self->waiting) {
        return WD_ERROR_MEMORY;
    }
    self->shared.is_parallel = true;
    wd_status status = wd_run_tasks(workers, self->runs.count - self->done, perform_beside_others,
                                    conclude_in_turn, self);
    self->shared.is_parallel = false;
    for (size_t i = 0; i < buffer_count; i++) { /* after an error, some never had their turn */
        if (self->waiting[i].task.log) {
            (void)wd_warning_queue_end(&self->waiting[i].queue, NULL);
            wd_batch_task_release(&self->waiting[i].task);
        }
    }
    free(self->waiting);
    return status;
}

/* Returns how many of the remaining tasks are to run at once, given the solve in the first
 * workspace. A time limit is for a solve on all threads. A worker needs the memory of a solve for
 * each period of its task, and at most as much again for the results that wait for their turn. */
static size_t count_workers(const schedule *self, size_t period_count) {
    const wd_workspace *solved = &self->first_workspace;
    double threads = (double)solved->settings.threads;
    double each = solved->footprint * (double)(period_count + 1);
    double workers = fmin(fmin(threads, (double)(self->runs.count - self->done)),
                          floor(wd_memory_allowed(&solved->settings) / each));
    return 2 * workers > threads && !isfinite(solved->settings.time_limit) ? (size_t)workers : 1;
}

static wd_status run_round(schedule *self, size_t first_period, size_t period_count) {
    size_t workers = 1;
    for (self->done = 0; workers == 1 && self->done < self->runs.count;) {
        if (!self->must_begin && wd_batch_is_interrupted(&self->shared)) {
            return WD_OK;
        }
        self->must_begin = false;
        wd_batch_task task;
        perform(self, self->runs.items[self->done++], &self->first_workspace, self->log, &task);
        workers = task.was_solved ? count_workers(self, period_count) : 1;
        wd_status status = conclude(self, &task);
        wd_batch_task_release(&task);
        WD_TRY(status);
    }
    if (workers == 1) {
        return WD_OK;
    }
    if (!self->workspaces) {
        self->workspaces = WD_NEW(wd_workspace, workers);
        self->worker_count = self->workspaces ? workers : 0;
    }
    return self->workspaces
               ? run_side_by_side(self, workers < self->worker_count ? workers : self->worker_count,
                                  first_period, period_count)
               : WD_ERROR_MEMORY;
}

/* A period's routes are freed as soon as its round is over. */
static wd_status run_rounds(schedule *self) {
    const wd_batch_part *part = self->shared.part;
    size_t all_periods = wd_count_periods(part->outline);
    size_t period_count = wd_ranks_only(part->batch, part->outline) ? all_periods : 1;
    size_t turn = part->first_turn;
    self->must_begin = part->always_begins && turn % part->team_size == part->rank;
    for (size_t period = 0; period < all_periods; period += period_count) {
        self->runs.count = 0;
        for (size_t run = period; run < wd_count_runs(part->outline); run += all_periods) {
            if (turn++ % part->team_size == part->rank && !WD_PUSH(self->runs, run)) {
                return WD_ERROR_MEMORY;
            }
        }
        WD_TRY(run_round(self, period, period_count));
        wd_warm_start_destroy(self->shared.starts[period].routes);
        self->shared.starts[period].routes = NULL;
    }
    return WD_OK;
}

static wd_status open_rows(schedule *self) {
    const wd_batch_part *part = self->shared.part;
    char *folder = wd_join_path(part->batch->directory, part->outline->name);
    wd_status status =
        folder ? wd_row_file_open(&self->shared.rows, folder, self->log) : WD_ERROR_MEMORY;
    free(folder);
    WD_TRY(status);
    return wd_find_base_of_rows(&self->shared, &self->first_workspace, self->log);
}

wd_status wd_run_batch_part(const wd_batch_part *part, wd_log *log) {
    size_t period_count = wd_count_periods(part->outline);
    wd_log silent = {0}; /* a task's error and its number of warnings are needed even so */
    schedule self = {.shared = {.part = part,
                                .starts = WD_NEW(wd_shared_start, period_count),
                                .is_polling = ATOMIC_FLAG_INIT},
                     .log = log ? log : &silent};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(self.shared.starts ? WD_OK : WD_ERROR_MEMORY);
    WD_TRY_OR_CLEAN_UP(wd_ranks_only(part->batch, part->outline) ? open_rows(&self) : WD_OK);
    status = run_rounds(&self);
cleanup:
    wd_workspace_release(&self.first_workspace);
    for (size_t i = 0; i < self.worker_count; i++) {
        wd_workspace_release(&self.workspaces[i]);
    }
    for (size_t i = 0; self.shared.starts && i < period_count; i++) {
        wd_warm_start_destroy(self.shared.starts[i].routes);
    }
    wd_stored_run_release(&self.shared.base);
    wd_row_file_close(&self.shared.rows);
    free(self.shared.starts);
    free(self.workspaces);
    free(self.runs.items);
    return wd_conclude(log, status);
}
