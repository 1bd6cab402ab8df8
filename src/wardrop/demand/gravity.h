/* The doubly constrained gravity model (Wilson, 1967): trips = a(origin) × b(destination) ×
 * exp(-beta × cost), with the factors a and b such that each zone has its productions and
 * attractions. */
#ifndef WD_DEMAND_GRAVITY_H
#define WD_DEMAND_GRAVITY_H

#include "demand/od_pairs.h"
#include "support/anderson.h"

/* Each balancing starts from the factors of the last. */
typedef struct {
    const wd_od_pairs *pairs;
    double *productions; /* by zone; positive for every origin of a pair */
    double *attractions; /* likewise for destinations. Both have the same total */
    double beta;

    /* Optional. Asked between iterations; true leaves the balancing as it is. */
    bool (*must_stop)(void *state);
    void *stop_state;

    /* Of the last balancing. */
    double misfit; /* the sum of the errors in the productions, as a share of their total */
    double mean_cost;
    bool beta_is_at_limit; /* and the mean cost of a calibration lies beyond it */

    bool has_factors;
    double slope;        /* of the mean cost in beta, as last seen; 0 until then */
    double *kernel;      /* by pair: the trips, but for the scales of its two zones */
    double *log_factors; /* by origin: the part of log a that is in the kernel */
    double *log_scales;  /* by origin: the rest of it */
    double *log_columns; /* by destination: what log b is in the kernel */
    double *columns;     /* by destination: the rest of b */
    double *scratch;     /* four vectors by origin */
    wd_anderson mixing;
} wd_gravity;

/* Makes room for a model on pairs that are yet to be listed, with trip ends of 0. Release it
 * whether or not this succeeds. */
wd_status wd_gravity_allocate(wd_gravity *self, const wd_od_pairs *pairs, size_t zone_count);
void wd_gravity_release(wd_gravity *self);

/* Finds the factors for costs by pair, to within a misfit of `tolerance` or as near as it can. */
wd_status wd_gravity_balance(wd_gravity *self, const double *costs, double tolerance);

/* Does so at the beta that gives the trips this mean cost. */
wd_status wd_gravity_calibrate(wd_gravity *self, const double *costs, double mean_cost,
                               double tolerance);

/* Writes the logarithm of each pair's trips at the costs of the last balancing. It is exact even
 * where the trips themselves would underflow. */
void wd_gravity_log_trips(const wd_gravity *self, const double *costs, double *log_trips);

/* The sum of the errors in the productions and the attractions of any trips by pair, as a share of
 * the sum of both. */
double wd_gravity_misfit_of(const wd_gravity *self, const double *trips);

#endif
