/* The zones of a scenario, the OD pairs between them that a class's demand models act on, and the
 * costs of those. */
#ifndef WD_DEMAND_OD_PAIRS_H
#define WD_DEMAND_OD_PAIRS_H

#include "equilibrium/workspace.h"

/* In the order of model/trip_matrix.h. A zeroed one is empty. */
typedef struct {
    size_t count;
    wd_ids ids;
    int32_t *nodes;
} wd_zones;

/* Release the zones whether or not this succeeds. */
wd_status wd_zones_list(wd_zones *zones, const wd_scenario *scenario);
void wd_zones_release(wd_zones *zones);

/* The zone that an id of a demand stands for, or -1. A centroid answers to two ids. */
int32_t wd_zones_find(const wd_zones *zones, const wd_network *network, const char *id);

static inline const char *wd_zone_id(const wd_zones *zones, size_t zone) {
    return wd_ids_text(&zones->ids, (int32_t)zone);
}

/* Pairs of two different zones with a route between them, by destination and then by origin. "By
 * pair" means in this order. */
typedef struct {
    const wd_zones *zones;
    size_t *first; /* by destination, and one more: where its pairs begin */
    WD_LIST(int32_t) origins;
} wd_od_pairs;

/* Lists the pairs that `wanted`, a matrix by origin and destination, holds a positive number for,
 * and that have a route for the class. Release them whether or not this succeeds. */
wd_status wd_od_pairs_list(wd_od_pairs *pairs, const wd_zones *zones, const wd_problem *problem,
                           size_t class_index, const double *wanted);
void wd_od_pairs_release(wd_od_pairs *pairs);

/* Makes these pairs those of a class's trip table, with their trips still to be written. They stay
 * in their order. Call wd_problem_recount_trips afterwards. */
wd_status wd_od_pairs_lay_out(const wd_od_pairs *pairs, wd_problem *problem, size_t class_index);

/* Writes the least cost of a class's trips at flows by class and arc, on all of the router's
 * threads. For a logit class it writes the logsums, and the flows must be those of the solved
 * workspace. The costs are by pair or, if `pairs` is NULL, by destination and origin, and not
 * finite without a route. */
wd_status wd_skim_costs(wd_workspace *workspace, const double *flows, size_t class_index,
                        const wd_zones *zones, const wd_od_pairs *pairs, double *costs);

#endif
