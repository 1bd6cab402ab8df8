/* Converts a network, a demand or both from any format that is read to TNTP, GMNS, Wardrop's
 * XML or a GeoPackage. */
#ifndef WARDROP_CONVERT_H
#define WARDROP_CONVERT_H

#include <stdbool.h>

#include "reading.h"

/* The formats that can be written. */
typedef enum {
    WD_TARGET_TNTP,
    WD_TARGET_GMNS,
    WD_TARGET_XML,
    WD_TARGET_GEOPACKAGE /* for maps; it needs GDAL */
} wd_target;

/* Returns the name of a target as the command line has it, or NULL past the last value. */
WD_API const char *wd_target_name(wd_target target);

/* Sets *target to the one that the ending of an output path selects, in any letter case. Returns
 * false if there is none. A path without an ending is a folder for GMNS. */
WD_API bool wd_target_for_output(const char *output, wd_target *target);

/* Reads `input`, which is a network or a demand, and writes it to `output`: a file, or a folder
 * for GMNS. `demand` is the path of the network's demand, or NULL for any that the network's
 * file or folder holds itself. `reading` may be NULL. Warns of all that the target cannot hold,
 * and refuses to overwrite an input. *written lists the files, a line each; release it with
 * free. It is NULL after a failure. */
WD_API wd_status wd_convert(const char *input, const char *demand, const wd_reading *reading,
                            wd_target target, const char *output, char **written, wd_log *log);

#endif
