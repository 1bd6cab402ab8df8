/* How to read files that leave something open. docs/formats.md lists the options. */
#ifndef WARDROP_READING_H
#define WARDROP_READING_H

#include "log.h"

typedef struct wd_reading wd_reading;

/* No option set, or NULL when memory runs out. */
WD_API wd_reading *wd_reading_create(void);
WD_API void wd_reading_destroy(wd_reading *reading);

/* Names and values are those of the command line, without the dashes: "length-unit" and "ft", or
 * "repair" and "true". The value is copied. */
WD_API wd_status wd_reading_set(wd_reading *reading, const char *name, const char *value,
                                wd_log *log);

#endif
