#include "model/delay.h"

#include <math.h>

/* Under a power of 1 the slope is infinite on an empty link, and would stop any flow from entering.
 * It is taken at a small ratio of flow to capacity instead. */
static const double EMPTY_RATIO = 1e-100;
static const double STAND_IN_RATIO = 1e-10;

bool wd_delay_is_constant(const wd_delay *delay) {
    return delay->free_time == 0 || delay->b == 0 || delay->power == 0;
}

/* pow takes ten times as long as the multiplications for the usual exponents. */
static double raise_to(double base, double exponent) {
    if (exponent == 3) {
        return base * base * base;
    }
    if (exponent == 0.5) {
        return sqrt(base);
    }
    return exponent == 0 ? 1 : pow(base, exponent);
}

wd_curve_point wd_delay_time(const wd_delay *delay, double flow) {
    flow = flow > 0 ? flow : 0;
    double scale = delay->free_time * delay->b;
    if (wd_delay_is_constant(delay)) {
        double time = delay->free_time + scale;
        return (wd_curve_point){.value = time, .integral = time * flow};
    }
    double ratio = flow / delay->capacity;
    bool too_steep = delay->power < 1 && ratio < EMPTY_RATIO;
    double rate = scale * raise_to(too_steep ? STAND_IN_RATIO : ratio, delay->power - 1);
    double excess = too_steep ? scale * pow(ratio, delay->power) : rate * ratio;
    return (wd_curve_point){.value = delay->free_time + excess,
                            .slope = rate * delay->power / delay->capacity,
                            .integral = flow * (delay->free_time + excess / (delay->power + 1))};
}

wd_delay wd_delay_marginal(wd_delay delay) {
    delay.b *= delay.power + 1;
    return delay;
}
