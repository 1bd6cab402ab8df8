/* The step of a solve that makes its flows proportional (bush/proportion.h): how far to solve
 * before it, and how to get back to the target after it. */
#ifndef WD_EQUILIBRIUM_PROPORTIONAL_STEP_H
#define WD_EQUILIBRIUM_PROPORTIONAL_STEP_H

#include "equilibrium/iteration.h"

/* The gap to reach before the step. It is less than the target, or equal if that is very small. */
double wd_gap_before_division(const wd_settings *settings);

/* Makes flows that meet the target proportional, and notes in the summary how closely. If the solve
 * ends before the new flows meet the target, it goes back to the old ones. */
wd_status wd_make_proportional(wd_solve *self);

#endif
