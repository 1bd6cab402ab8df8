/* Names the counts that contradict each other, whatever the trips are. */
#ifndef WD_ANALYSIS_COUNTS_CONFLICTS_H
#define WD_ANALYSIS_COUNTS_CONFLICTS_H

#include "equilibrium/problem.h"
#include "model/views.h"

/* Finds groups of counts that no flows on the problem's graph can all meet within a GEH of 5.
 * Counts with the weight 0 take no part. Adds the table "count_conflicts", which borrows nothing
 * from the problem or its scenario, and gives one warning if it has any rows. Does nothing if the
 * scenario has no counts. A long search asks the settings' `interrupted`, and if that stops it,
 * gives what it has found with a warning. */
wd_status wd_add_count_conflicts(wd_tables *tables, const wd_problem *problem,
                                 const wd_settings *settings, wd_log *log);

#endif
