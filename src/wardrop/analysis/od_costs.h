/* Each class's trips and mean cost between zones, or its logsum under <logit>. A result keeps these
 * so that it can be compared with another by the rule of a half; results/run_file.h stores them.
 *
 * They would be among the largest arrays of a run, so they copy as little as they can: the trips
 * are the solver's own, and the costs those of the skims if there are any. */
#ifndef WD_ANALYSIS_OD_COSTS_H
#define WD_ANALYSIS_OD_COSTS_H

#include "analysis/route_walk.h"
#include "analysis/stored_run.h"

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

/* One class's OD pairs to one destination. */
typedef struct wd_od_column wd_od_column;

typedef struct {
    bool has_all_costs;
    bool has_logsums;
    size_t zone_count;
    size_t class_count;
    int32_t *zone_of;      /* by vertex, as in wd_routes */
    wd_od_column *columns; /* by class, then destination */
    wd_trip_table *trips;  /* by class: the memory that the columns' trips are in */
} wd_od_costs;

/* Makes OD costs with no column recorded. Destroy them whether or not this succeeds. */
wd_status wd_od_costs_create(const wd_routes *routes, wd_od_costs **od_costs);

/* Accepts NULL. */
void wd_od_costs_destroy(wd_od_costs *od_costs);

/* What a walk must show for the columns to be recorded. */
static inline wd_route_extent wd_od_costs_extent(const wd_od_costs *od_costs) {
    return od_costs->has_all_costs || od_costs->has_logsums ? WD_ROUTES_OF_ALL_ZONES
                                                            : WD_ROUTES_OF_TRIPS;
}

/* Records the column of a visit, whose `costs` are by zone and NaN without a route. Unless `skim`
 * is NULL, it holds nearly the same by zone, and is borrowed. Several threads may call this. */
wd_status wd_od_costs_record(wd_od_costs *od_costs, const wd_routes *routes, const double *costs,
                             const double *skim);

/* The recorded columns borrow the problem's trips until one of these is called. The first copies
 * the trips. The second takes them from the problem, which can then only be released. */
wd_status wd_od_costs_copy_trips(wd_od_costs *od_costs);
void wd_od_costs_take_trips(wd_od_costs *od_costs, wd_problem *problem);

/* Returns the number of OD pairs in all columns. */
size_t wd_od_costs_count(const wd_od_costs *od_costs);

/* Returns a column, with all its OD pairs if `has_all_costs` and otherwise those with trips. It
 * points into the two arrays, which need room for every zone. Several threads may call this. */
wd_stored_column wd_od_costs_read(const wd_od_costs *od_costs, size_t class_index,
                                  size_t destination, wd_stored_od_pair *od_pairs,
                                  int32_t *origins);

#endif
