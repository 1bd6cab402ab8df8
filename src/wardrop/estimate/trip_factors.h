/* How the estimate may differ from the prior. A prior errs in its overall level, by whole origins
 * and destinations, and by single cells, so each cell is the prior's times one factor of each kind.
 * A count then corrects zones as a whole, and so also the trips that pass no count.
 *
 * A "point" has the logarithm of every factor, in standard deviations of its kind. So the point 0
 * is the prior, and half its squared length is how unlikely a change is. Arrays "by cell" have a
 * matrix for each class in turn, in vehicles. */
#ifndef WD_ESTIMATE_TRIP_FACTORS_H
#define WD_ESTIMATE_TRIP_FACTORS_H

#include "support/memory.h"
#include "wardrop/estimate.h"

/* A cell that may change. */
typedef struct {
    int32_t class_index;
    int32_t origin;
    int32_t destination;
} wd_free_cell;

typedef struct {
    size_t class_count;
    size_t zone_count;
    double *prior; /* by cell, as is the next */
    double *trips;
    WD_LIST(wd_free_cell) free_cells;
    double min_cell; /* these two are multiples of the prior */
    double max_cell;
} wd_trip_factors;

static inline size_t wd_cell_count(const wd_trip_factors *factors) {
    return factors->class_count * factors->zone_count * factors->zone_count;
}

/* Where a cell is in an array by cell. */
static inline size_t wd_cell_place(const wd_trip_factors *factors, wd_free_cell cell) {
    size_t row = (size_t)cell.class_index * factors->zone_count + (size_t)cell.origin;
    return row * factors->zone_count + (size_t)cell.destination;
}

/* Makes room for the prior, which the caller then fills in. Fails only when memory runs out, as
 * does the next. Release the factors whether or not this succeeds. */
wd_status wd_trip_factors_create(wd_trip_factors *factors, size_t class_count, size_t zone_count,
                                 const wd_estimate_settings *settings);

/* Sets the trips to the prior, and frees the cells that a count could see: those with trips,
 * between two zones, and with a route. `lengths` is by cell, and infinite where there is none. */
wd_status wd_trip_factors_choose_cells(wd_trip_factors *factors, const double *lengths);

void wd_trip_factors_release(wd_trip_factors *factors);

/* The number of coordinates of a point. */
size_t wd_trip_factors_dimension(const wd_trip_factors *factors);

/* Writes the size of a large move in each coordinate. */
void wd_trip_factors_spans(const wd_trip_factors *factors, double *spans);

/* Sets the levels of a point so that they multiply all trips by a factor. */
void wd_trip_factors_set_level(const wd_trip_factors *factors, double factor, double *point);

/* Sets the trips to those of a point, and returns half its squared length. */
double wd_trip_factors_apply(wd_trip_factors *factors, const double *point);

/* Writes the gradient, at the point that was last applied, of half its squared length plus a
 * function of the trips. `per_trip` is that function's gradient by cell. */
void wd_trip_factors_gradient(const wd_trip_factors *factors, const double *point,
                              const double *per_trip, double *gradient);

#endif
