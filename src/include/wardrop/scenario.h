/* Scenario files, and what changes between two runs. */
#ifndef WARDROP_SCENARIO_H
#define WARDROP_SCENARIO_H

#include "network.h"
#include "result.h"

typedef struct wd_scenario wd_scenario;

/* Reads the file, its bases and all that they name, and applies the edits in order. */
WD_API wd_status wd_scenario_read(const char *path, wd_scenario **scenario, wd_log *log);
WD_API void wd_scenario_destroy(wd_scenario *scenario);

/* The scenario owns what these return. The name is fit to be a directory's. The base's path and
 * name are NULL if it has none, and a class's name past the last one. */
WD_API const char *wd_scenario_name(const wd_scenario *scenario);
WD_API const char *wd_scenario_base_path(const wd_scenario *scenario);
WD_API const char *wd_scenario_base_name(const wd_scenario *scenario);
WD_API const char *wd_scenario_class_name(const wd_scenario *scenario, size_t index);
WD_API const wd_network *wd_scenario_network(const wd_scenario *scenario);

/* As the files set them, and yours to change before a run. */
WD_API wd_settings *wd_scenario_settings(wd_scenario *scenario);

/* As wd_assign. The result borrows the scenario. `warm_start` is NULL, or the directory of an
 * earlier result; a state there that is missing, damaged or foreign gets a warning and a cold
 * start. */
WD_API wd_status wd_scenario_run(const wd_scenario *scenario, const char *warm_start,
                                 wd_result **result, wd_log *log);

/* One run's totals. Times are taken to be in minutes. */
typedef struct {
    double trips;
    double vehicle_hours;
    double vehicle_distance;
    double toll_revenue;
    double excess_hours; /* the excess cost that remains: the noise in any change */
    double relative_gap;
    bool converged;
} wd_totals;

typedef enum {
    WD_LINK_KEPT,
    WD_LINK_ADDED, /* or opened */
    WD_LINK_CLOSED /* or removed */
} wd_link_fate;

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
} wd_changes;

typedef struct wd_comparison wd_comparison;

/* Of two result directories. */
WD_API wd_status wd_compare(const char *before, const char *after, wd_comparison **comparison,
                            wd_log *log);
WD_API void wd_comparison_destroy(wd_comparison *comparison);

WD_API const wd_changes *wd_comparison_changes(const wd_comparison *comparison);

/* The links before, and then those that are new; NULL past the last. */
WD_API const wd_link_change *wd_comparison_link(const wd_comparison *comparison, size_t index);

#endif
