/* How a link's time depends on one of its own values, at a fixed flow. */
#ifndef WD_EQUILIBRIUM_DERIVATIVES_LINK_PARTIALS_H
#define WD_EQUILIBRIUM_DERIVATIVES_LINK_PARTIALS_H

#include "equilibrium/problem.h"

/* Partial derivatives by one value of a link. The two differ only for the system optimum. */
typedef struct {
    double real_time;   /* of the time that travellers spend */
    double choice_time; /* of the time that routes are chosen by */
} wd_link_partials;

/* Writes, for each link, the partials by its time, capacity per hour, toll or preload, at these
 * flows by class and arc. They are 0 for a closed link, and for a capacity that a link lacks. Fails
 * only when memory runs out. */
wd_status wd_find_link_partials(wd_problem *problem, const double *flows, wd_link_property property,
                                wd_link_partials *partials);

#endif
