/* Trip ends, and keeping them within their bounds. During the search the bounds are terms of an
 * augmented Lagrangian (Rockafellar, 1974), and what those leave over is put right at its end.
 *
 * Arrays "by trip end" have each class's origins and then its destinations. */
#ifndef WD_ESTIMATE_TRIP_END_BOUNDS_H
#define WD_ESTIMATE_TRIP_END_BOUNDS_H

#include "estimate/trip_factors.h"

typedef struct {
    size_t count;
    double least; /* these two are multiples of the prior */
    double most;
    double stiffness; /* of the penalty */
    double *prior;    /* these three are by trip end */
    double *sums;
    double *multipliers;
} wd_trip_end_bounds;

/* Adds up trips by cell, those within a zone too, to trips by trip end. */
void wd_sum_trip_ends(const wd_trip_factors *factors, const double *trips, double *sums);

/* Fails only when memory runs out. Release them whether or not this succeeds. */
wd_status wd_trip_end_bounds_create(wd_trip_end_bounds *ends, const wd_trip_factors *factors,
                                    const wd_estimate_settings *settings);
void wd_trip_end_bounds_release(wd_trip_end_bounds *ends);

/* Returns the penalty on the factors' trips. */
double wd_trip_end_bounds_penalty(wd_trip_end_bounds *ends, const wd_trip_factors *factors);

/* Adds the gradient of the last penalty to `per_trip`, which is by cell. */
void wd_trip_end_bounds_add_gradient(const wd_trip_end_bounds *ends, const wd_trip_factors *factors,
                                     double *per_trip);

/* Returns whether the factors' trips are as good as within the bounds. If not, raises the penalty
 * for another descent. */
bool wd_trip_end_bounds_settle(wd_trip_end_bounds *ends, const wd_trip_factors *factors);

/* Moves the factors' trips to within the bounds, but for rounding, and keeps to those on cells. */
void wd_trip_end_bounds_enforce(wd_trip_end_bounds *ends, wd_trip_factors *factors);

#endif
