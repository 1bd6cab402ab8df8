/* The table that ends a sweep. */
#ifndef CLI_WARDROP_RANKING_H
#define CLI_WARDROP_RANKING_H

#include "cli/wardrop/scenario_run.h"

/* Refuses to mix a sweep's results with a single scenario's in one folder, where the old ones would
 * pass for new. For the same reason, removes a sweep's old table. Says what is wrong. */
cli_exit cli_clear_folder(const char *output, const cli_planned *file, wd_log *log);

/* Ranks the file's variants, and writes and prints the table. `outcomes` are those of the plan's
 * runs, so that no result of other inputs is taken for one of these. */
cli_exit cli_rank_sweep(const cli_job *job, const cli_planned *file, const int *outcomes);

#endif
