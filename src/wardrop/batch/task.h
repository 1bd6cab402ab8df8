/* One task of a batch, and what all its tasks share. task.c has the steps that both kinds take. */
#ifndef WD_BATCH_TASK_H
#define WD_BATCH_TASK_H

#include <stdatomic.h>

#include "batch/batch.h"
#include "batch/row_file.h"
#include "equilibrium/workspace.h"

/* The routes that the runs of one period start from. A zeroed one has not been read. */
typedef struct {
    bool is_read;
    bool warned;           /* that they cannot be used, which holds for every run */
    wd_warm_start *routes; /* NULL for a cold start */
} wd_shared_start;

/* While tasks run side by side, they change nothing here but the atomic members. */
typedef struct {
    const wd_batch_part *part;
    wd_shared_start *starts; /* by period */
    bool is_parallel;        /* each task has one thread */
    atomic_bool is_interrupted;
    atomic_flag is_polling;

    /* For a ranking without folders. */
    wd_row_file rows;
    wd_stored_run base; /* or the variant that stands in for one */
    bool has_base;
} wd_batch_state;

typedef struct {
    wd_batch_state *shared;
    wd_workspace *workspace; /* its thread's, which borrows each scenario in turn */
    wd_log *log;
    size_t earlier_warnings; /* how many the log had before it */
    size_t first_run;
    char *name; /* as in a report */

    wd_status status;
    bool converged;
    bool was_solved; /* in the workspace, at least in part */
    bool was_up_to_date;
    bool is_cut_off;   /* its status is for trips without a route */
    bool start_warned; /* as in wd_shared_start */

    /* Of a run with a folder. */
    wd_scenario *scenario;
    wd_result *result;
    char *json;          /* NULL if writing failed */
    bool is_to_be_shown; /* the result was accepted, even if writing it then failed */

    /* Of a variant without one. */
    wd_kept_row row;
    bool costs_trips_only; /* its run lacks the OD pairs without trips */
    bool is_worth_keeping; /* in rows.bin, if it has converged */
} wd_batch_task;

/* The two kinds of task. Each fills in its own members of a task that has the first group. */
wd_status wd_store_run(wd_batch_task *task);
wd_status wd_find_row(wd_batch_task *task);

/* Gives the shared state the run that variants without folders are set against, if there is one.
 * The workspace is for solving a variant that has to stand in for it. */
wd_status wd_find_base_of_rows(wd_batch_state *shared, wd_workspace *workspace, wd_log *log);

/* Frees what a task owns. */
void wd_batch_task_release(wd_batch_task *task);

/* Whether the batch is to end. Any thread may ask. `shared` is a wd_batch_state. */
bool wd_batch_is_interrupted(void *shared);

/* Makes the scenario of a run, with the batch's settings. Destroy it whether or not this succeeds.
 */
wd_status wd_make_run(const wd_batch_task *task, size_t run, wd_scenario **scenario);

/* Does as wd_scenario_find_result with the batch's flags and these, unless it is to redo all. */
wd_status wd_find_stored_run(const wd_batch_task *task, const wd_scenario *scenario,
                             const char *folder, unsigned flags, char **json);

/* Sets *folder to that of the routes which a period starts from, for the caller to free, or to NULL
 * for a cold start. */
wd_status wd_find_start_folder(const wd_batch_part *part, size_t period, char **folder);

/* Reads a period's routes into the shared state, unless that has been done. */
wd_status wd_read_shared_start(wd_batch_state *shared, size_t period, wd_log *log);

/* Whether a run with these settings has a use for its period's routes. */
bool wd_wants_start(const wd_batch_settings *batch, const wd_settings *settings);

/* Solves a scenario of wd_make_run in the task's workspace. */
wd_status wd_solve_run(wd_batch_task *task, const wd_scenario *scenario);

/* Refuses a task of a strict batch that has had warnings. */
wd_status wd_check_strictly(const wd_batch_task *task);

/* A strict batch leaves a sweep's old ranking until some result is about to change. Removes it
 * then.
 */
wd_status wd_outdate_ranking(const wd_batch_task *task);

#endif
