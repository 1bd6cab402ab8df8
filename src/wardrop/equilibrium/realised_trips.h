/* The trips that a solve assigned in place of the scenario's, for the classes with demand models.
 */
#ifndef WD_EQUILIBRIUM_REALISED_TRIPS_H
#define WD_EQUILIBRIUM_REALISED_TRIPS_H

#include <stdint.h>

#include "support/memory.h"

/* Matrices are as in model/trip_matrix.h. They and their totals hold intrazonal trips too. */
typedef struct {
    size_t class_index;
    double *before; /* the scenario's */
    double *after;
    double total_before;
    double total_after;
    double beta;      /* of its distribution, given or calibrated; NaN without one */
    double mean_cost; /* of its distributed trips between zones; NaN without a distribution */

    /* As in demand/checksums.h; 0 without the model. */
    uint64_t trip_ends_checksum;
    uint64_t other_costs_checksum;
} wd_realised_class;

/* A zeroed one is of a solve without demand models. */
typedef struct {
    size_t zone_count;
    WD_LIST(wd_realised_class) classes; /* in the scenario's order */
} wd_realised_trips;

/* Frees the matrices. */
void wd_realised_trips_release(wd_realised_trips *trips);

/* Gives a struct that was copied by assignment its own memory, as in support/deep_copy.h. */
void wd_realised_trips_copy(wd_realised_trips *trips, bool *whole);

/* Those of one class, or NULL if it kept the scenario's. */
const wd_realised_class *wd_realised_class_of(const wd_realised_trips *trips, size_t class_index);

#endif
