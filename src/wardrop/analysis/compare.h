/* What changes from one stored run to another, and the order of many. This is
 * the arithmetic only; results/compare_folders.c reads the runs and offers the public functions. */
#ifndef WD_ANALYSIS_COMPARE_H
#define WD_ANALYSIS_COMPARE_H

#include "analysis/benefits.h"
#include "analysis/groups/group_table.h"
#include "analysis/stored_run.h"
#include "wardrop/batch.h"

/* Index 0 is before, and 1 after. */
struct wd_comparison {
    char *directories[2]; /* that the runs were read from */
    wd_stored_run runs[2];
    wd_ids warnings[2]; /* that their summaries list */
    wd_changes changes;
    wd_benefits benefits;
    WD_LIST(wd_link_change) links;
    wd_group_table groups; /* empty unless a run has groupings */
};

/* Returns the other run's link with the same id and ends as a link of one run, or -1. */
int32_t wd_find_same_link(const wd_stored_run *run, int32_t link, const wd_stored_run *other);

/* Fills in the changes and the links of a comparison that has its two runs. */
wd_status wd_comparison_complete(wd_comparison *comparison);

/* Returns an empty ranking, or NULL when memory runs out. */
wd_ranking *wd_ranking_create(void);

/* All that a ranking needs of a run. The changes are as in wd_ranked. */
typedef struct {
    wd_totals totals;
    double vehicle_hours_change;
    double user_benefit_hours;
    double unmatched_trips;
    double net_benefit_hours;
    bool demand_responds;
} wd_standing;

/* Sets a run against a base, which is NULL if there is none. Fails only when memory runs out. */
wd_status wd_find_standing(const wd_stored_run *run, const wd_stored_run *base,
                           wd_standing *standing);

/* Adds a variant's row, and keeps nothing of its arguments. `standing` is NULL if the variant has
 * no result. */
wd_status wd_ranking_add(wd_ranking *ranking, const char *name, const wd_standing *standing);

/* Gives the rows their reasons, which are static texts or NULL, in the order of their adding. */
void wd_ranking_explain(wd_ranking *ranking, const char *const *reasons);

/* Puts the rows in order, after the last is added and before any is read. */
void wd_ranking_sort(wd_ranking *ranking);

#endif
