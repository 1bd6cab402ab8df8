/* First-best tolls: those under which drivers choose the flows of least total time. */
#ifndef WD_OPTIMISE_FIRST_BEST_H
#define WD_OPTIMISE_FIRST_BEST_H

#include "optimise/decision_space.h"

/* Both functions take a point with every toll at its least, and evaluate it with other tolls. */

/* Tries marginal-cost tolls, as near as the bounds allow. If those miss the lower bound and the
 * network is small enough, tries the linear program of least_revenue.h too. */
wd_status wd_try_first_best_tolls(wd_decision_space *space, double *point);

/* Makes the tolls of least revenue the space's best point, unless the search is stopped first.
 * Refuses a scenario that the program cannot state, and tolls that then miss the lower bound. */
wd_status wd_choose_least_revenue(wd_decision_space *space, double *point);

#endif
