/* What changes between two stored runs: their totals, the benefit to travellers, and each link's
 * flow and time. Links, classes and zones are matched by their ids. */
#ifndef WARDROP_COMPARE_H
#define WARDROP_COMPARE_H

#include <stdbool.h>
#include <stddef.h>

#include "log.h"

/* One run's totals. Times are taken to be in minutes. */
typedef struct {
    double trips;
    double vehicle_hours;
    double vehicle_distance;
    double toll_revenue;
    double excess_hours; /* the excess cost that remains: the noise in any change */
    double relative_gap;
    bool converged;
    double largest_residual; /* of those that wd_result_residual gives; NaN if it has none */
} wd_totals;

typedef enum {
    WD_FATE_KEPT,
    WD_FATE_ADDED, /* or opened */
    WD_FATE_CLOSED /* or removed */
} wd_link_fate;

/* Returns the name that result files have for a fate; NULL past the last value. */
WD_API const char *wd_link_fate_name(wd_link_fate fate);

/* Index 0 is before, and 1 after. Where the link is absent or closed, the time is NaN. */
typedef struct {
    const char *id;
    const char *from;
    const char *to;
    wd_link_fate fate;
    double flow[2];
    double time[2];
} wd_link_change;

typedef struct {
    const wd_totals *before;
    const wd_totals *after;
    double user_benefit_hours; /* by the rule of a half; positive is a gain */
    double unmatched_trips;    /* left out of it: one run has no such class, zone or route */

    /* Summed over the OD pairs whose trips rise, and over those whose trips fall. */
    double trips_gained;
    double trips_lost;
    /* The three parts of the user benefit. The trips that both runs have get the whole change in
     * their cost, and those gained or lost get half of it. */
    double existing_benefit_hours;
    double gained_benefit_hours;
    double lost_benefit_hours;

    /* The user benefit plus the change in toll revenue, weighed by each class's toll factor. */
    double net_benefit_hours;
    double noise_hours; /* what the runs' excess costs and residuals leave uncertain */
    /* In both runs, each class has logit, distribution and mode choice with the same parameters,
     * trip ends and other mode's costs, or not at all. Otherwise the benefits measure the change of
     * model too. */
    bool same_behaviour;
} wd_changes;

typedef struct wd_comparison wd_comparison;

/* Compares the runs in two result directories, which must have stored their state. Refuses a
 * directory that is incomplete or damaged. The warnings that the runs had go to the log again.
 * The comparison owns all that it hands out. */
WD_API wd_status wd_compare(const char *before, const char *after, wd_comparison **comparison,
                            wd_log *log);

/* Accepts NULL. */
WD_API void wd_comparison_destroy(wd_comparison *comparison);

/* Returns both runs' totals and the benefit. */
WD_API const wd_changes *wd_comparison_changes(const wd_comparison *comparison);

/* Returns one link: first those of the run before, and then the new ones; NULL past the last. */
WD_API const wd_link_change *wd_comparison_link(const wd_comparison *comparison, size_t index);

#endif
