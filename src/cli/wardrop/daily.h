/* The daily results that `wardrop run` prints and writes once a file's periods are solved. */
#ifndef CLI_WARDROP_DAILY_H
#define CLI_WARDROP_DAILY_H

#include "cli/wardrop/scenario_run.h"

/* Adds up the periods of the file, or of each variant of its sweeps. `outcomes` is by run of the
 * file. Where a period has no result there is no daily one, and where adding up fails, the outcome
 * of the first period becomes that failure. */
void cli_add_up_periods(const cli_job *job, const wd_batch_outline *file, int *outcomes);

#endif
