#ifndef FW_SOLVER_SETTINGS_H
#define FW_SOLVER_SETTINGS_H

#include "frankwolfe/solver.h"

/* A copy of `settings`, or the defaults if that is NULL, with `method` for FW_METHOD_DEFAULT. If
 * that method would refuse the step rule, the default is pairwise. */
fw_settings fw_settings_or(const fw_settings *settings, fw_method method);

#endif
