/* What earlier runs left in a folder. */
#ifndef WD_REPORT_STORED_H
#define WD_REPORT_STORED_H

#include "formats/json.h"

#define WD_RANKING_FILE "ranking.csv"

/* Leaves NULL unless the directory has a plain file of that name with a format version. Release it
 * with json_decref. `text` may be NULL, or gets the file's content then, for free to release. */
wd_status wd_load_summary(const char *directory, const char *name, json_t **summary, char **text);

#endif
