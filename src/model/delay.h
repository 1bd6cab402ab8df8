/* How a link's time rises with its flow. */
#ifndef WD_MODEL_DELAY_H
#define WD_MODEL_DELAY_H

#include <stdbool.h>

/* The BPR function: free_time * (1 + b * (flow / capacity)^power). No field is negative. */
typedef struct {
    double free_time;
    double capacity; /* may be 0 only if the time is constant */
    double b;
    double power;
} wd_delay;

typedef struct {
    double value;
    double slope;    /* always finite: where the true slope is not, that of a flow close by */
    double integral; /* of the value, from 0 to the flow */
} wd_curve_point;

bool wd_delay_is_constant(const wd_delay *delay);

/* The time. Negative flow, which only rounding makes, counts as 0. */
wd_curve_point wd_delay_time(const wd_delay *delay, double flow);

/* The function that gives what one more vehicle adds to the time of all. */
wd_delay wd_delay_marginal(wd_delay delay);

#endif
