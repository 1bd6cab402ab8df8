/* The result of a run: link flows, and the figures that judge them. wardrop/tables.h hands out
 * whole columns and the answers of analyses, and wardrop/write.h writes them. */
#ifndef WARDROP_RESULT_H
#define WARDROP_RESULT_H

#include <stddef.h>

#include "log.h"
#include "settings.h"

typedef enum {
    WD_OUTCOME_CONVERGED,
    WD_OUTCOME_ITERATION_LIMIT,
    WD_OUTCOME_TIME_LIMIT,
    WD_OUTCOME_INTERRUPTED,
    WD_OUTCOME_STALLED,       /* the gap no longer falls */
    WD_OUTCOME_NOT_CONVERGED, /* wd_verify: the flows carry the trips, with a gap over the target */
    WD_OUTCOME_INFEASIBLE     /* wd_verify: the flows do not carry the trips */
} wd_outcome;

/* Returns the name that result files have for an outcome; NULL past the last value. */
WD_API const char *wd_outcome_name(wd_outcome outcome);

/* Every figure is of the very flows that the result holds. Cost is time plus the weighted toll and
 * length. For the system optimum, the gap and the excess cost are in marginal costs. */
typedef struct {
    wd_outcome outcome;
    size_t iterations;
    double seconds;
    double relative_gap;        /* 1 - shortest-path cost / total cost */
    double average_excess_cost; /* per assigned passenger-car equivalent */
    double objective;           /* Beckmann's sum of integrals, or the total cost */
    double total_cost;
    double total_time;
    double trips_read;
    double trips_intrazonal;
    double trips_unreachable;
    double trips_assigned;
    double imbalance;           /* the most flow that one node gains, loses or may not pass */
    const char *imbalance_node; /* that node's id; NULL if there is no imbalance */
    double vehicle_distance;
    double toll_revenue;
    bool warm_started;
    double proportionality; /* the most that a class's flow is off the proportional; else NaN */

    /* What became of the trips in the classes' files. trips_read is trips_in_files, less the three
     * kinds that were left out, plus trips_adjustment. */
    double trips_in_files;
    double trips_other_mode;
    double trips_outside_window;
    double trips_not_understood;
    double trips_adjustment; /* by samples, scales and edits; negative if they took trips away */
} wd_summary;

/* Model flows against counts. */
typedef struct {
    size_t count;
    double geh_under_5; /* the share of counts */
    double rmse_percent;
    double slope; /* of model on count, through the origin */
    double r_squared;
} wd_count_fit;

typedef struct {
    double flow;                  /* in passenger-car equivalents, without preload */
    double time;                  /* NaN on a closed link, as is the cost */
    double cost;                  /* of the first class */
    double volume_capacity_ratio; /* NaN for a link without capacity */
} wd_link_result;

/* Borrows the network and the demand that it was computed from, and owns all that it hands out.
 * Once the network or a scenario is changed, the result keeps its figures but can no longer be
 * written. */
typedef struct wd_result wd_result;

/* Accepts NULL. */
WD_API void wd_result_destroy(wd_result *result);

/* Returns how the run ended, and its totals. */
WD_API const wd_summary *wd_result_summary(const wd_result *result);

/* Returns the settings of the run, with every default filled in. */
WD_API const wd_settings *wd_result_settings(const wd_result *result);

/* Returns the path of each file that was read for the run; NULL past the last. */
WD_API const char *wd_result_input(const wd_result *result, size_t index);

/* Returns each warning that was given when the inputs were read or solved, whatever log those calls
 * had; NULL past the last. Among them are those of an answer that is implausible, but not those of
 * a warm start that could not be used. */
WD_API const char *wd_result_warning(const wd_result *result, size_t index);

/* Returns how well the flows fit the counts of links, or NULL if the scenario has none. */
WD_API const wd_count_fit *wd_result_count_fit(const wd_result *result);

/* Returns one class's flow on a link, in vehicles; NaN past the last class or link. */
WD_API double wd_result_class_flow(const wd_result *result, size_t class_index, size_t link);

typedef enum {
    WD_SKIM_COST,
    WD_SKIM_TIME,
    WD_SKIM_DISTANCE,
    WD_SKIM_TOLL,
    WD_SKIM_LOGSUM /* of the costs of the routes, in a class with <logit>; otherwise the cost */
} wd_skim;

/* Returns the mean of a measure over a class's routes between two zones, given by id, or their
 * logsum. It is infinite without a route, and NaN for an unknown class or zone, or if the scenario
 * has no <skims> with that measure. */
WD_API double wd_result_skim(const wd_result *result, size_t class_index, wd_skim measure,
                             const char *origin, const char *destination);

/* These return the figures of a link, in input order, and of an iteration; NULL past the last. */
WD_API const wd_link_result *wd_result_link(const wd_result *result, size_t link);
WD_API const wd_progress *wd_result_iteration(const wd_result *result, size_t iteration);

/* Returns the final value of each residual that the run has; NULL past the last. The table
 * "residuals" has every step. */
WD_API const wd_residual *wd_result_residual(const wd_result *result, size_t index);

#endif
