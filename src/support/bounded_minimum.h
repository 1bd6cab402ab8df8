/* Finds a local minimum of a function within bounds on each coordinate, by projected L-BFGS. One
 * step may reach or leave any number of bounds. The function need not be convex, and may have
 * kinks: the line search brackets a point that meets the weak Wolfe conditions, and never
 * interpolates (Lewis and Overton, 2013). */
#ifndef WD_SUPPORT_BOUNDED_MINIMUM_H
#define WD_SUPPORT_BOUNDED_MINIMUM_H

#include <stdbool.h>
#include <stddef.h>

#include "wardrop/log.h"

/* The function to minimise, and when to stop. A failure of a callback ends the search, and is
 * passed on. */
typedef struct {
    size_t dimension;
    const double *lower, *upper; /* by coordinate; they may be infinite, or equal */
    /* By coordinate: the size of a large move, above 0. A step down the gradient is weighted by its
     * square, and the first one tried moves no coordinate further than this. */
    const double *spans;
    /* Writes the value at `point`, which is within the bounds. NaN counts as too high. */
    wd_status (*value)(void *state, const double *point, double *value);
    /* Writes the gradient at the point whose value was asked for last. It is asked for only where
     * the value has fallen. */
    wd_status (*gradient)(void *state, const double *point, double *gradient);
    /* Asked before each value but the first; true ends the search at the point reached. */
    bool (*must_stop)(void *state);
    void *state; /* handed to all three */
    /* A fall in the value that is too small to matter. It should be above the value's own error. */
    double tolerance;
    int max_iterations;
    /* Takes more values for each step, to reach a minimum that lies on a kink, and not just near.
     */
    bool follows_kinks;
} wd_bounded_problem;

/* Moves `point` into the bounds and improves it, until no step gains the tolerance, the iterations
 * run out or the search must stop. All of those return WD_OK, with the value at `point` in *value.
 * The last value that was asked for may be another point's. WD_ERROR_MEMORY comes with no
 * message. */
wd_status wd_minimize_within_bounds(const wd_bounded_problem *problem, double *point,
                                    double *value);

#endif
