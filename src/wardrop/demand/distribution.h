/* Sets up a class's <distribute>: its trip ends, and the OD pairs that can join them. */
#ifndef WD_DEMAND_DISTRIBUTION_H
#define WD_DEMAND_DISTRIBUTION_H

#include "demand/response.h"

/* Takes a response whose pairs are those with given trips. Gives it its gravity model, and that
 * model's pairs. Refuses trip ends that no trips can have. */
wd_status wd_set_up_distribution(wd_response *response, const wd_problem *problem, wd_log *log);

#endif
