#ifndef FW_STEPS_EXACT_H
#define FW_STEPS_EXACT_H

#include "frankwolfe/step.h"

/* The `choose` slot of the exact rule, which is also the solver's default. */
fw_status fw_choose_exact_step(void *state, const fw_line *line, double *step);

#endif
