/* The best tolls and capacities, or the best projects under a budget, with drivers rerouting.
 * wardrop/search.h tells how a search is watched and stopped, and what its result holds. */
#ifndef WARDROP_OPTIMISE_H
#define WARDROP_OPTIMISE_H

#include "scenario.h"
#include "search.h"

/* The attributes of <optimise>, which are for <decide>. Each comment gives the default first. */
typedef struct {
    size_t starts;      /* 0: by the network's size. How many points are searched from */
    size_t seed;        /* 0. Chooses those points */
    bool least_revenue; /* false. Of the tolls that give the system optimum, take the cheapest */
} wd_optimise_settings;

/* The scenario's own, to read or to change. */
WD_API wd_optimise_settings *wd_scenario_optimise_settings(wd_scenario *scenario);

/* Searches the scenario's <decide>, or else its <project>, for the least objective. Refuses a
 * scenario with both or with neither. */
WD_API wd_status wd_scenario_optimise(const wd_scenario *scenario, wd_result **result, wd_log *log);

/* The objective is the total time plus the costs of <decide>. A figure that the search was stopped
 * too soon to know is NaN. */
typedef struct {
    double objective;        /* of the result's own flows */
    double objective_before; /* with nothing decided */
    double lower_bound;      /* no choice has a lower objective */
    bool proved;             /* the bound shows that this choice is the best */
    double cost;             /* of the decisions, or of the projects that are built */
    double budget;           /* for the projects' costs; NaN if there is none */
    size_t project_count;
    const char *const *projects; /* the names of those that are built */
} wd_optimisation;

/* Returns what an optimisation found, or NULL for any other result. */
WD_API const wd_optimisation *wd_result_optimisation(const wd_result *result);

#endif
