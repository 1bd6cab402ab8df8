/* Matrix estimation: adjusts a scenario's trips, the prior, so that their equilibrium fits its
 * counts. docs/estimation.md has the method. */
#ifndef WARDROP_ESTIMATE_H
#define WARDROP_ESTIMATE_H

#include "scenario.h"
#include "search.h"

/* The attributes of <estimate>. Each comment gives the default first. */
typedef struct {
    double fit; /* 1. Multiplies the weight of every count: more fits closer, and changes more */

    /* 0 and infinity. The least and the most that a cell may become, as multiples of the prior. */
    double min_cell;
    double max_cell;
    /* The same, for the trips of a class from a zone, and for those to it. */
    double min_trip_end;
    double max_trip_end;

    double holdout; /* 0. The share of the counts that only judge the estimate; below 1 */
    size_t seed;    /* 1. Chooses those counts */
} wd_estimate_settings;

/* The scenario's own, to read or to change. They are checked when they are used. */
WD_API wd_estimate_settings *wd_scenario_estimate_settings(wd_scenario *scenario);

/* Estimates the trips of every class, and gives the result of the scenario with those trips. The
 * scenario needs counts and the method block-pairwise, and is left as it was. Its time limit is for
 * the whole search; one that is stopped gives its best trips so far. The result's tables hold the
 * trips, as the matrices "demand". */
WD_API wd_status wd_scenario_estimate(const wd_scenario *scenario, wd_result **result, wd_log *log);

/* The least-squares line of estimated on prior trips. A figure is NaN if they leave it undefined.
 */
typedef struct {
    double slope;
    double intercept;
    double r_squared;

    /* The limits that guidance sets. They are reported, and not enforced. */
    double min_slope;
    double max_slope;
    double min_r_squared;
    bool within_limits;
} wd_trip_change;

/* What an estimation did. "Before" is with the prior, and "after" with the estimate. Trips are in
 * vehicles, of all classes, with those within a zone. */
typedef struct {
    const wd_count_fit *used_before;
    const wd_count_fit *used_after;
    const wd_count_fit *held_out_before; /* these two are NULL if no count was held out */
    const wd_count_fit *held_out_after;

    double trips_before;
    double trips_after;
    const wd_trip_change *cells; /* those that have trips */
    const wd_trip_change *origins;
    const wd_trip_change *destinations;

    /* Of trips between zones, along the prior's routes. */
    bool lengths_are_times; /* as the links have no lengths */
    double mean_length_before;
    double mean_length_after;
    double length_deviation_before; /* the standard deviation */
    double length_deviation_after;
    double max_length_change; /* the limit of guidance for both, as a share */
    bool lengths_within_limits;
} wd_estimation;

/* NULL unless the result is of wd_scenario_estimate. */
WD_API const wd_estimation *wd_result_estimation(const wd_result *result);

#endif
