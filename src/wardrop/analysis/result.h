/* The inside of a wd_result: the figures of one solve, and the typed data of each analysis that its
 * scenario asked for. It holds no file; results/ writes those from it. */
#ifndef WD_ANALYSIS_RESULT_H
#define WD_ANALYSIS_RESULT_H

#include "analysis/groups/group_table.h"
#include "analysis/od_costs.h"
#include "analysis/search_record.h"
#include "equilibrium/solution.h"
#include "equilibrium/warm_start.h"
#include "model/skim_choice.h"
#include "model/views.h"
#include "wardrop/optimise.h"

typedef struct wd_baseline_record wd_baseline_record;

struct wd_result {
    /* wd_assign and wd_verify are given no scenario. These two then stand in for one, with no name
     * and the single class "all", so that all other code can count on a scenario. */
    wd_scenario plain;
    wd_class plain_class;

    const wd_scenario *scenario; /* borrowed, or `plain`, or the search's */
    const wd_network *network;   /* the scenario's */
    wd_settings settings;        /* with every default filled in */
    size_t revision;             /* of the scenario, when the run began */
    bool unedited;               /* the scenario had not been edited in memory by then */
    bool verified;               /* the flows were given to wd_verify, and not solved for */

    wd_solution solution; /* the link flows, the totals and the iterations */
    wd_ids warnings;      /* those of reading the inputs, and then those of the solve */

    wd_ids class_names;         /* the labels of the tables' class columns */
    wd_ids zones;               /* their ids, if any analysis went through the routes */
    double *skims;              /* by class, measure, destination and origin; or NULL */
    wd_skim_list skim_measures; /* those that each class has there */
    bool skims_are_logit;       /* in some class, whose logsum is then not its cost */
    wd_tables tables;           /* of the analyses; link_tables.h has those that every result has */

    const wd_estimation *estimation; /* NULL but for an estimation; the tables own it */

    /* What a summary shows of the sensitivities. The tables own the array, which is by link and is
     * NULL unless the settings ask for them. */
    struct {
        const double *per_capacity;
        size_t one_sided_links;
    } sensitivity;

    wd_count_fit count_fits[WD_COUNT_KINDS]; /* by kind; the count is 0 if there are none */
    double *counted_flows;                   /* by count: the model's. The tables own them */

    wd_grouped_links grouped_links; /* without groupings it has only the counts */
    wd_group_table groups;

    /* NULL unless the scenario cuts one out. Its trips are among the tables, and not in its
     * classes. */
    wd_scenario *subarea;
    wd_matrix_set *subarea_trips;

    /* Both are NULL unless the settings keep the state. */
    wd_od_costs *od_costs;     /* for comparisons */
    wd_warm_start *warm_start; /* the routes, if the method has any and the scenario a name */

    wd_search_record search;
    /* NULL but for an optimisation. It and its names are in the memory of the tables. */
    wd_optimisation *optimisation;

    /* NULL but for a baseline. It brings its destructor, as analysis/ may not use baseline/. */
    wd_baseline_record *baseline;
    void (*destroy_baseline)(wd_baseline_record *baseline);
};

/* Makes an empty result with the settings resolved, and the clock started. It is of the scenario
 * or, if that is NULL, of the network with the demand as its one class. Destroy it whether or not
 * this succeeds. */
wd_status wd_result_create(const wd_scenario *scenario, const wd_network *network,
                           const wd_demand *demand, const wd_settings *settings, wd_result **result,
                           wd_log *log);

/* Returns the seconds since the result was made, or its solve began. */
double wd_result_elapsed(const wd_result *result);

/* Logs the next iteration, and reports it as progress. */
wd_status wd_result_note_iteration(wd_result *result, double relative_gap, double objective);

/* Ends a public function that makes a result: on failure, destroys it, leaves NULL, and completes
 * the message. Returns the status. */
wd_status wd_result_conclude(wd_result **result, wd_status status, wd_log *log);

#endif
