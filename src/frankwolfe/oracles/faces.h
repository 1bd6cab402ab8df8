/* What the oracles' face slots share. */
#ifndef FW_ORACLES_FACES_H
#define FW_ORACLES_FACES_H

#include <math.h>
#include <stdbool.h>

/* Nearer to a bound than this share of the set's size, a point is on it. */
#define FW_ON_BOUND 1e-12

/* The step at which `value`, moving at `rate`, meets a bound. A bound that it is on already does
 * not count: a direction within the face moves along it but for rounding. */
static inline double fw_step_to_bound(double value, double rate, double lower, double upper,
                                      double margin) {
    double room = rate < 0 ? value - lower : upper - value;
    return rate != 0 && room > margin ? room / fabs(rate) : INFINITY;
}

#endif
