/* Chooses the trips to assign next, from the present ones and those that the demand models want at
 * their costs. */
#ifndef WD_DEMAND_TRIP_MIXING_H
#define WD_DEMAND_TRIP_MIXING_H

#include "support/anderson.h"

/* The arrays are by OD pair, of all classes that respond. */
typedef struct {
    size_t size;
    bool is_unbounded; /* the wanted trips are, as under elastic demand */
    double *trips;     /* in vehicles; always positive */
    double *log_trips;
    double *log_wanted; /* for the caller to write */
    double *wanted;     /* at the last comparison, as is the next */
    double residual;    /* the sum of |wanted - trips|, as a share of that of the trips */

    double share;       /* of the way to the wanted trips that a plain step goes */
    double reach;       /* the residual below which Anderson mixing is trusted */
    bool is_averaging;  /* the last step was an average */
    double first_slope; /* of that step, where it began */
    double *direction;  /* of that step */
    double *steps;      /* scratch space, as is the next */
    double *weights;
    double least;      /* residual since Anderson mixing took over; infinite until then */
    double *best;      /* the log_trips that had it */
    size_t idle_steps; /* since those */
    wd_anderson anderson;
} wd_trip_mixing;

/* How many numbers the mixing keeps for each pair. */
extern const size_t WD_MIXING_VECTORS;

/* False when memory runs out. Release it either way. */
bool wd_trip_mixing_init(wd_trip_mixing *self, size_t size, bool is_unbounded);
void wd_trip_mixing_release(wd_trip_mixing *self);

/* Makes the wanted trips the present ones, to begin with. */
void wd_trip_mixing_start(wd_trip_mixing *self);

/* Sets the residual. */
void wd_trip_mixing_compare(wd_trip_mixing *self);

/* Moves the trips on, once they have been compared. */
void wd_trip_mixing_step(wd_trip_mixing *self);

#endif
