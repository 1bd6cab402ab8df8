/* The statistics of how well flows fit any set of counts. */
#ifndef WD_ANALYSIS_COUNT_FIT_H
#define WD_ANALYSIS_COUNT_FIT_H

#include <stdint.h>

#include "wardrop/result.h"

/* A count beside the model's flow, both in vehicles over the period. */
typedef struct {
    int32_t link;
    double count;
    double model;
    double geh;
} wd_compared_count;

/* The usual bound on the GEH of an acceptable fit. */
#define WD_GOOD_GEH 5.0

/* Returns the GEH statistic, sqrt(2 (m - c)^2 / (m + c)), which is defined for hourly flows m and
 * c, of two flows over a period of `hours`. */
double wd_geh(double model, double count, double hours);

/* Returns the fit of model flows m to `size` counts c. The RMSE is a percentage of the mean count,
 * the slope is sum(m c) / sum(c^2), and R^2 is the square of Pearson's correlation. A figure that
 * the counts leave undefined is NaN. */
wd_count_fit wd_measure_fit(const wd_compared_count *counts, size_t size);

#endif
