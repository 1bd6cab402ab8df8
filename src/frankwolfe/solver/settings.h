/* Resolves a caller's settings into those that a solver or a problem works with. */
#ifndef FW_SOLVER_SETTINGS_H
#define FW_SOLVER_SETTINGS_H

#include "frankwolfe/solver.h"

/* Returns a copy of `settings`, or the defaults if that is NULL. FW_METHOD_DEFAULT is replaced by
 * `method`, or by pairwise if `method` would refuse the settings' step rule. */
fw_settings fw_settings_or(const fw_settings *settings, fw_method method);

/* Returns why the objective cannot have this `error`, as a static sentence, or NULL if it can. */
const char *fw_check_error(const fw_objective *objective, const fw_oracle *oracle, double error);

#endif
