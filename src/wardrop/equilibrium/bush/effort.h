/* How hard each part of a sweep works. These choices change the time that a solve takes, and not
 * what it converges to. They depend only on the problem and the sweeps so far, never on a clock. */
#ifndef WD_EQUILIBRIUM_BUSH_EFFORT_H
#define WD_EQUILIBRIUM_BUSH_EFFORT_H

#include "equilibrium/bush/correction.h"

/* Where a solve stands. Gaps are relative. */
typedef struct {
    bool has_sparse_trips; /* see wd_router_need_of_trips */
    size_t class_count;
    size_t batch_count; /* of a class, on average */
    size_t oracle_work; /* of one search: blocks times vertices */
    size_t pool_work;   /* the arcs in the last pool */
    size_t sweeps;      /* that have begun to move flow */
    double gap;         /* at the beginning of the last of those */
    double gap_before;  /* and of the one before it */
    double target_gap;  /* at which the solve will end; 0 if unknown */
} wd_sweep_record;

/* Returns the number of groups in which the first loading takes the destinations. */
size_t wd_choose_start_groups(const wd_sweep_record *record);

/* Returns whether the next search is likely to find the target met, so that it should find the gap
 * alone at first. */
bool wd_expects_target(const wd_sweep_record *record);

/* Returns the `least_excess_share` for the next search. */
double wd_choose_least_excess(const wd_sweep_record *record);

/* Returns how closely to correct in the sweep that has begun. */
wd_effort wd_choose_effort(const wd_sweep_record *record);

/* Returns the `ratio` for wd_retain_pairs after that correction. */
double wd_choose_retention(const wd_sweep_record *record);

#endif
