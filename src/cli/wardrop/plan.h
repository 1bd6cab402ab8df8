/* The plan of `wardrop run`: which scenarios it solves, in what order, and what has come of them.
 * Files go in stages, so that a base is finished before those built on it. */
#ifndef CLI_WARDROP_PLAN_H
#define CLI_WARDROP_PLAN_H

#include "batch/batch.h"
#include "cli/program.h"
#include "wardrop.h"

/* One scenario file. It is read again when its turn comes, so that only one is in memory. */
typedef struct cli_planned {
    wd_batch_outline outline;
    const struct cli_planned *base; /* NULL unless that is in the plan too */
    size_t stage;                   /* later than its base's */
    size_t first_run;               /* among all runs of the plan */
} cli_planned;

typedef struct {
    WD_LIST(cli_planned) files;
    size_t stage_count;
    size_t run_count;
    cli_exit left_out; /* the status for the files that could not be read */

    int *outcomes;          /* by run: a wd_run_outcome */
    wd_standing *standings; /* of the variants without folders, from each file's first run on */
} cli_plan;

/* The outcomes of a file's runs. */
static inline int *cli_outcomes_of(const cli_plan *plan, const cli_planned *file) {
    return plan->outcomes + file->first_run;
}

/* Reads every file, so that its mistakes show before the first solve, and leaves out those that
 * have any. Adds the bases of sweeps and, with `shared_bases`, those that several files have.
 * Prints what is wrong only if `prints_errors`, so that one MPI rank does so for all. Release the
 * plan whether or not this succeeds. */
cli_exit cli_plan_runs(cli_plan *plan, const cli_arguments *arguments, bool shared_bases,
                       bool prints_errors);

/* Frees the plan's files. */
void cli_plan_release(cli_plan *plan);

#endif
