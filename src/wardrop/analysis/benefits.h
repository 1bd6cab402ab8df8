/* The benefit to travellers of going from one stored run to another, and the trips that are gained
 * and lost on the way: in all, by class and by zone. */
#ifndef WD_ANALYSIS_BENEFITS_H
#define WD_ANALYSIS_BENEFITS_H

#include "analysis/stored_run.h"
#include "model/views.h"

/* Index 0 is before, and 1 after. Trips without a route are not made, and do not count. */
typedef struct {
    double trips[2];
    double surplus_trips[2]; /* beyond the other run's, pair by pair: those lost, and gained */
    double existing_hours;   /* the benefit of the trips that both runs have */
    double surplus_hours[2];
    double benefit_hours; /* the sum of those three */
    double unmatched_trips;
} wd_class_benefit;

typedef struct {
    double origins[2];
    double destinations[2];
    double benefit_hours; /* of the trips that begin in it */
} wd_zone_benefit;

/* A zeroed one is empty. The classes and zones are those of either run. */
typedef struct {
    wd_ids classes;
    wd_ids zones;
    wd_class_benefit *by_class;
    wd_zone_benefit *by_zone; /* by class, then zone */
} wd_benefits;

/* Fills in the changes, which borrow the runs' totals, and their parts. Release those whether or
 * not this succeeds. */
wd_status wd_find_benefits(const wd_stored_run *before, const wd_stored_run *after,
                           wd_changes *changes, wd_benefits *parts);

void wd_benefits_release(wd_benefits *parts);

/* Whether the runs' trips differ by more than rounding. */
bool wd_trips_differ(const wd_changes *changes);

/* Adds "class_benefits" and "zone_benefits", with copies of all that they show. */
wd_status wd_add_benefit_tables(wd_tables *tables, const wd_benefits *parts);

#endif
