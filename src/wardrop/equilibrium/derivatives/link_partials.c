/* A delay may be any formula of a link's values, and is differentiated exactly only in the flow. So
 * these are central differences of the delay alone, which are good to about nine digits. */
#include "equilibrium/derivatives/link_partials.h"

#include <math.h>

/* As a share of the value, or of 1 if that is 0. Near the cube root of the rounding error. */
static const double STEP = 4e-6;

/* Slopes to either side that differ by more than this share have a kink or a jump between them. */
static const double KINK = 1e-2;

typedef struct {
    wd_problem *problem;
    wd_link_property property;
    double *constants; /* room for those of any formula's curve */
} partials_finder;

/* Returns the times of a link at this total flow, if it had another value. */
static wd_link_partials times_with(const partials_finder *self, size_t link, double total,
                                   double value) {
    static const wd_link_column COLUMNS[] = {[WD_LINK_TIME] = WD_COLUMN_TIME,
                                             [WD_LINK_CAPACITY] = WD_COLUMN_CAPACITY,
                                             [WD_LINK_TOLL] = WD_COLUMN_TOLL,
                                             [WD_LINK_PRELOAD] = WD_COLUMN_PRELOAD};
    const wd_problem *problem = self->problem;
    int32_t formula = problem->scenario->network->links.items[link].delay.formula;
    double hours = problem->scenario->hours;
    wd_road road = wd_element_road(problem, (int32_t)link);
    wd_link_curve curve;
    if (self->property == WD_LINK_PRELOAD) {
        road.preload = value;
    }
    if (formula > 0) {
        curve = wd_delay_formula_curve_with(&self->problem->curves.formulas[formula - 1], link,
                                            hours, COLUMNS[self->property], value, self->constants);
        road.curve = &curve;
    } else if (self->property == WD_LINK_TIME) {
        road.delay.free_time = value;
    } else if (self->property == WD_LINK_CAPACITY) {
        road.delay.capacity = value * hours;
    }
    return (wd_link_partials){wd_road_time(&road, false, total).value,
                              wd_road_time(&road, problem->marginal, total).value};
}

/* Returns the mean of the slopes to either side. Where a formula's condition turns on the value, it
 * is the gentler of them. */
static double slope_through(double below, double at, double above, double step) {
    double left = (at - below) / step;
    double right = (above - at) / step;
    if (fabs(left - right) <= KINK * fabs(left + right)) {
        return (left + right) / 2;
    }
    return fabs(left) < fabs(right) || isnan(right) ? left : right;
}

static wd_link_partials partials_of(const partials_finder *self, size_t link, double total,
                                    double value) {
    /* A preload acts through the flow, so a small one must not make for a tiny step. */
    double scale = self->property == WD_LINK_PRELOAD ? value + total : value;
    double step = STEP * (scale > 0 ? scale : 1);
    wd_link_partials at = times_with(self, link, total, value);
    wd_link_partials above = times_with(self, link, total, value + step);
    if (value < step) {
        /* No value is negative, so the difference is one-sided, and of the second order. */
        wd_link_partials further = times_with(self, link, total, value + 2 * step);
        return (wd_link_partials){
            (4 * (above.real_time - at.real_time) - (further.real_time - at.real_time)) / 2 / step,
            (4 * (above.choice_time - at.choice_time) - (further.choice_time - at.choice_time)) /
                2 / step};
    }
    wd_link_partials below = times_with(self, link, total, value - step);
    return (wd_link_partials){
        slope_through(below.real_time, at.real_time, above.real_time, step),
        slope_through(below.choice_time, at.choice_time, above.choice_time, step)};
}

wd_status wd_find_link_partials(wd_problem *problem, const double *flows, wd_link_property property,
                                wd_link_partials *partials) {
    const wd_network *network = problem->scenario->network;
    size_t most_constants = 0;
    for (size_t i = 0; i < problem->curves.formula_count; i++) {
        size_t count = problem->curves.formulas[i].constants.count;
        most_constants = count > most_constants ? count : most_constants;
    }
    const partials_finder self = {problem, property, WD_NEW(double, most_constants)};
    if (!self.constants) {
        return WD_ERROR_MEMORY;
    }
    for (size_t link = 0; link < network->links.count; link++) {
        bool is_open = !network->links.items[link].closed;
        double value = is_open ? wd_network_link_value(network, link, property) : INFINITY;
        double total = wd_element_total(problem, flows, (int32_t)link);
        partials[link] =
            isfinite(value) ? partials_of(&self, link, total, value) : (wd_link_partials){0, 0};
    }
    free(self.constants);
    return WD_OK;
}
