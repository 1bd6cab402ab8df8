#include "frankwolfe/version.h"

const char *fw_version(void) {
    return PROJECT_VERSION;
}
