#ifndef WD_REPORT_LEFTOVERS_H
#define WD_REPORT_LEFTOVERS_H

#include "report/bundle.h"

/* Writes the files, with `summary` last. Then removes what an earlier result with such a summary
 * left there, which would pass for the new one's: its map and page, and each file that it lists
 * with its present size. */
wd_status wd_replace_results(const wd_bundle *bundle, const char *directory, const char *summary,
                             wd_log *log);

#endif
