#ifndef WD_ASSIGN_RESULT_H
#define WD_ASSIGN_RESULT_H

#include "assign/problem.h"
#include "wardrop/result.h"

struct wd_result {
    const wd_network *network;
    const wd_demand *demand;
    wd_settings settings;
    double start_time;
    bool verified; /* the flows are somebody else's */

    wd_summary summary;
    wd_link_result *links;
    WD_LIST(wd_progress) iterations;
};

/* An empty result with the settings resolved, and the clock started. Destroy it whether or not
 * this succeeds. */
wd_status wd_result_create(const wd_network *network, const wd_demand *demand,
                           const wd_settings *settings, wd_result **result, wd_log *log);

double wd_result_elapsed(const wd_result *result);

/* Fills in all but the outcome and the iterations. `excess_cost` is the flows' absolute gap. */
wd_status wd_result_describe(wd_result *result, const wd_problem *problem, const double *flows,
                             double excess_cost, double relative_gap);

/* How public functions end: on failure, destroys the result and completes the message. */
wd_status wd_result_conclude(wd_result **result, wd_status status, wd_log *log);

#endif
