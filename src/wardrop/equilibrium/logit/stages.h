/* The two stages of a solve under <logit>: the user equilibrium that fixes the efficient links, and
 * the logit equilibrium on those (logit.h). */
#ifndef WD_EQUILIBRIUM_LOGIT_STAGES_H
#define WD_EQUILIBRIUM_LOGIT_STAGES_H

#include "equilibrium/iteration.h"

/* Solves a problem with logit classes, and fills in the solution. It takes only the totals of a
 * warm start. It has converged if its residuals meet the target, whatever its gap. */
wd_status wd_solve_logit(wd_solve *self);

#endif
