/* What input files hold, what is assumed about them, and what looks wrong. */
#ifndef WARDROP_INSPECT_H
#define WARDROP_INSPECT_H

#include <stddef.h>

#include "reading.h"

typedef enum {
    WD_FINDING_FIGURE, /* a name, and a number or else a text */
    WD_FINDING_MATRIX, /* a name, a size, and the sum as its number */
    WD_FINDING_ASSUMPTION,
    WD_FINDING_WARNING
} wd_finding_kind;

typedef struct {
    wd_finding_kind kind;
    const char *name;
    const char *text;
    double number;
    size_t rows;
    size_t columns;
} wd_finding;

typedef struct {
    const char *path;
    const char *content; /* such as "network" or "demand"; NULL if unknown, as is the format */
    const char *format;
    const char *error; /* why it is refused, or NULL */
} wd_inspected_file;

typedef struct wd_inspection wd_inspection;

/* A file belongs to the last network before it, or else to the first. A file that is refused is no
 * failure here. `reading` may be NULL. */
WD_API wd_status wd_inspect(const char *const *paths, size_t count, const wd_reading *reading,
                            wd_inspection **inspection, wd_log *log);
WD_API void wd_inspection_destroy(wd_inspection *inspection);

/* The files as given, and then any demand that their networks hold. NULL past the last of either.
 */
WD_API const wd_inspected_file *wd_inspection_file(const wd_inspection *inspection, size_t file);
WD_API const wd_finding *wd_inspection_finding(const wd_inspection *inspection, size_t file,
                                               size_t index);

/* Release it with free. */
WD_API wd_status wd_inspection_json(const wd_inspection *inspection, char **json, wd_log *log);

#endif
