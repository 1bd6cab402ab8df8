/* The account of an estimation: its record and its tables, which say what it did to the fit and to
 * the trips. */
#ifndef WD_ESTIMATE_ACCOUNT_H
#define WD_ESTIMATE_ACCOUNT_H

#include "analysis/result.h"
#include "estimate/trip_factors.h"

/* Adds the fits to the record, and the table "estimation_counts" to the result, which is that of
 * the estimate. Both arrays are by count, and `before` has the prior's flows. */
wd_status wd_account_for_counts(wd_result *result, const double *before, const bool *held_out,
                                wd_estimation *estimation);

/* Adds the changes of cells and trip ends to the record, and the table "trip_end_changes". */
wd_status wd_account_for_trips(wd_result *result, const wd_trip_factors *factors,
                               wd_estimation *estimation);

/* Adds the trips' lengths to the record, and the table "trip_lengths". `lengths` is by cell. */
wd_status wd_account_for_lengths(wd_result *result, const wd_trip_factors *factors,
                                 const double *lengths, wd_estimation *estimation);

#endif
