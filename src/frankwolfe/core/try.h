#ifndef FW_CORE_TRY_H
#define FW_CORE_TRY_H

#include "frankwolfe/status.h"

/* Returns from the function unless the call succeeds. Only for use with nothing to release. */
#define FW_TRY(call)                     \
    do {                                 \
        fw_status tried_status = (call); \
        if (tried_status != FW_OK) {     \
            return tried_status;         \
        }                                \
    } while (0)

#endif
