/* From any format that is read to TNTP, GMNS or Wardrop's XML. */
#ifndef WARDROP_CONVERT_H
#define WARDROP_CONVERT_H

#include "reading.h"

typedef enum {
    WD_TARGET_TNTP,
    WD_TARGET_GMNS,
    WD_TARGET_XML
} wd_target;

/* As on the command line; NULL past the last value. */
WD_API const char *wd_target_name(wd_target target);

/* `input` is a network or a demand. `demand` is the network's, or NULL for any that it holds
 * itself. Warns of all that the target cannot hold, and overwrites no input. *written lists the
 * files, a line each; release it with free. */
WD_API wd_status wd_convert(const char *input, const char *demand, const wd_reading *reading,
                            wd_target target, const char *output, char **written, wd_log *log);

#endif
