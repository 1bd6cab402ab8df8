#ifndef FW_STEP_RULES_H
#define FW_STEP_RULES_H

#include "frankwolfe/step.h"

/* The `choose` slot of the exact rule, which is also the solver's default. */
fw_status fw_choose_exact_step(void *state, const fw_line *line, double *step);

#endif
