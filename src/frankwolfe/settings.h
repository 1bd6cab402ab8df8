#ifndef FW_SETTINGS_H
#define FW_SETTINGS_H

#include "frankwolfe/solver.h"

fw_settings fw_default_settings(void);

#endif
