/* The search for the best point of a decision space. The objective is not convex: it has a kink
 * wherever a route comes into use, and is flat wherever a toll has emptied its link. So there are
 * many descents, from starts that depend only on the scenario and its seed. */
#ifndef WD_OPTIMISE_MULTISTART_H
#define WD_OPTIMISE_MULTISTART_H

#include "optimise/decision_space.h"

/* Improves the space's best point, until the starts run out, the lower bound is met or the search
 * is stopped. The first start is that best point. */
wd_status wd_descend_from_many_starts(wd_decision_space *space);

#endif
