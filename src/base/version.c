#include "wardrop.h"

const char *wd_version(void) {
    return WD_VERSION;
}
