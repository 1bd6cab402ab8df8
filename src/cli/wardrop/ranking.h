/* The ranking of a sweep: the table of its variants that `wardrop run` prints and writes once all
 * have been solved. */
#ifndef CLI_WARDROP_RANKING_H
#define CLI_WARDROP_RANKING_H

#include "cli/wardrop/scenario_run.h"

/* Checks that the file and its base store enough, and does as wd_prepare_batch_folder within the
 * folder of -o. Prints any error. --strict may leave all results as they are, and so keeps an old
 * ranking for now. */
cli_exit cli_prepare_result_folder(const cli_job *job, const cli_planned *file);

/* Ranks the file's variants, and writes and prints the table. An
 * unfinished sweep gets a warning and CLI_STOPPED_EARLY instead. Under --strict, one with a
 * refused run gets an error and CLI_BAD_INPUT. */
cli_exit cli_rank_sweep(const cli_job *job, const cli_plan *plan, const cli_planned *file);

#endif
