/* The table that ends a sweep. */
#ifndef CLI_WARDROP_RANKING_H
#define CLI_WARDROP_RANKING_H

#include "cli/wardrop/scenario_run.h"

/* Ranks the file's variants, and writes and prints the table. `outcomes` are those of the plan's
 * runs, so that no result of other inputs is taken for one of these. */
cli_exit cli_rank_sweep(const cli_job *job, const cli_planned *file, const int *outcomes);

#endif
