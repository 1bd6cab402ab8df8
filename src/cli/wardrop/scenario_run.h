/* One file of a plan, as the library's batch: the options that steer it, and the printing of what
 * becomes of each run. */
#ifndef CLI_WARDROP_SCENARIO_RUN_H
#define CLI_WARDROP_SCENARIO_RUN_H

#include "cli/wardrop/job.h"
#include "cli/wardrop/plan.h"
#include "cli/wardrop/team.h"

extern const cli_option CLI_RUN_OUTPUT, CLI_WARM_START, CLI_COLD, CLI_REDO, CLI_RANKING_ONLY;

/* The batch that the options ask for, without settings or a report. */
wd_batch_settings cli_batch_of(const cli_arguments *arguments);

/* The part that one process alone would have in a file's runs, without its variants. It borrows the
 * batch, and the plan's outcomes and standings. */
wd_batch_part cli_part_of(const wd_batch_settings *batch, const cli_plan *plan,
                          const cli_planned *file);

/* Solves and writes this process's share of a file's runs, unless their results are there already,
 * says what happened, and notes it in the plan. *turn counts the tasks of the file's stage. */
void cli_run_file(cli_job *job, const cli_team *team, const cli_plan *plan, const cli_planned *file,
                  size_t *turn);

#endif
