/* An earlier run's files that a new run in the same directory does not replace. They would pass for
 * the new run's. Only a file that the earlier summary lists, with its present size, counts. */
#ifndef WD_REPORT_LEFTOVERS_H
#define WD_REPORT_LEFTOVERS_H

#include "assign/result.h"

/* Paths. */
typedef WD_LIST(char *) wd_leftovers;

/* Before the new result is written. Finish the leftovers whether or not this succeeds. */
wd_status wd_find_leftovers(wd_leftovers *leftovers, const wd_result *result,
                            const char *directory);

/* Removes the files if the new result is in place, and releases the list. */
void wd_finish_leftovers(wd_leftovers *leftovers, bool written, wd_log *log);

#endif
