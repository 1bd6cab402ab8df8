/* Summaries that earlier runs left. */
#ifndef WD_REPORT_STORED_H
#define WD_REPORT_STORED_H

#include <jansson.h>

#include "wardrop/log.h"

/* Leaves NULL unless the directory has a plain file of that name with a format version. Release it
 * with json_decref. */
wd_status wd_load_summary(const char *directory, const char *name, json_t **summary);

#endif
