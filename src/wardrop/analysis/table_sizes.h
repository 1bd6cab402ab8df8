/* Foresees, before a solve, the tables that will make huge CSV files. */
#ifndef WD_ANALYSIS_TABLE_SIZES_H
#define WD_ANALYSIS_TABLE_SIZES_H

#include "model/scenario.h"

/* Warns of each such file, and says how to ask for less. A large file says nothing against the
 * flows, so pass a log that neither keeps its warnings nor makes errors of them. */
void wd_warn_of_huge_tables(const wd_scenario *scenario, wd_log *log);

#endif
