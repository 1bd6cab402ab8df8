/* A solve as comparisons and rankings take it, without the way through a folder. */
#ifndef WD_RESULTS_RUN_IN_MEMORY_H
#define WD_RESULTS_RUN_IN_MEMORY_H

#include "analysis/stored_run.h"
#include "equilibrium/workspace.h"

/* Fills in a zeroed run with what wd_read_run_file would give for the workspace's last solve, but
 * for its links and groups, and if `of_trips_only` the OD pairs without trips. None of the
 * scenario's questions is answered. Release the run whether or not this succeeds. */
wd_status wd_run_in_memory(wd_workspace *workspace, bool of_trips_only, wd_stored_run *run,
                           wd_log *log);

#endif
