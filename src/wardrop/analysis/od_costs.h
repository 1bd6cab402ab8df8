/* Each class's trips and mean cost between zones, or its logsum under <logit>. A result keeps these
 * so that it can be compared with another by the rule of a half; results/run_file.h stores them. */
#ifndef WD_ANALYSIS_OD_COSTS_H
#define WD_ANALYSIS_OD_COSTS_H

#include "equilibrium/problem.h"

/* The run that this one is compared with may have trips where this one has none, so the costs of
 * all OD pairs are worth keeping. With more zones than this, that is done only if over half of them
 * have trips. */
enum {
    WD_MOST_ZONES_RECORDED_WHOLE = 2500
};

/* Whether the costs of OD pairs without trips are kept too. */
static inline bool wd_keeps_all_od_costs(const wd_problem *problem, double zone_count) {
    return zone_count <= WD_MOST_ZONES_RECORDED_WHOLE ||
           2 * (double)problem->od_pair_count >
               zone_count * zone_count * (double)problem->class_count;
}

/* A "column" is one class's OD pairs to one destination. They go by class, then destination. */
typedef struct {
    bool has_all_costs;
    size_t *first; /* by column, and one more: where it begins in `origins` and `trips` */
    WD_LIST(int32_t) origins; /* the zones that have trips, rising within a column */
    WD_LIST(double) trips;    /* in vehicles */

    /* By column and then zone if `has_all_costs`, and otherwise one for each of `trips`. NaN where
     * there is no route. */
    WD_LIST(double) costs;
} wd_od_costs;

/* Accepts NULL. */
void wd_od_costs_destroy(wd_od_costs *od_costs);

#endif
