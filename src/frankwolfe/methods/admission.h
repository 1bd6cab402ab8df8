/* The choice of the atoms that the active-set method admits in one iteration. */
#ifndef FW_METHODS_ADMISSION_H
#define FW_METHODS_ADMISSION_H

#include "iterate/state.h"

/* Adds atoms of weight 0 to the active set, and always one along which f falls if there is a gap.
 * The oracle must have an `axis_radius`. `direction` is scratch, of the solver's dimension. */
fw_status fw_admit_axes(fw_solver *solver, double *direction);

#endif
