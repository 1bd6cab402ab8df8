/* The folder of a daily result has links.csv, run.bin and a summary.json with the key `periods`.
 * wardrop/periods.h has the public functions that make one. */
#ifndef WD_RESULTS_DAILY_FOLDER_H
#define WD_RESULTS_DAILY_FOLDER_H

#include <stdbool.h>

#include "support/text/json.h"
#include "wardrop/compare.h"

/* Sets *is_daily to whether a directory holds a daily result. Fails only when memory runs out. */
wd_status wd_holds_daily_result(const char *directory, bool *is_daily);

/* Refuses to set a daily result against the run of a single period. */
wd_status wd_check_both_daily_or_neither(const char *one, const char *other, wd_log *log);

/* Adds totals to an open object, under the keys of any run's summary. */
void wd_print_stored_totals(wd_json *json, const wd_totals *totals);

#endif
