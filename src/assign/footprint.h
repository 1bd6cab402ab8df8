/* The memory that a run is likely to need, known before it takes any. */
#ifndef WD_ASSIGN_FOOTPRINT_H
#define WD_ASSIGN_FOOTPRINT_H

#include "assign/problem.h"

/* With more zones than this, a run whose trips are sparse records only the pairs that have any. */
enum {
    WD_MOST_ZONES_RECORDED_WHOLE = 2500
};

/* In bytes, the inputs included. */
double wd_estimate_footprint(const wd_problem *problem, const wd_settings *settings);

/* Refuses a run that needs more than the settings' limit, or than the machine has. */
wd_status wd_check_footprint(const wd_problem *problem, const wd_settings *settings, wd_log *log);

static inline bool wd_records_all_pairs(const wd_problem *problem, double zone_count) {
    return zone_count <= WD_MOST_ZONES_RECORDED_WHOLE ||
           2 * (double)problem->pair_count > zone_count * zone_count * (double)problem->class_count;
}

#endif
