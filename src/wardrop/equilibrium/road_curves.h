/* The curves of the links whose delay is a formula. They are made anew whenever a problem is built,
 * since any value of a link, and the period, may enter them. */
#ifndef WD_EQUILIBRIUM_ROAD_CURVES_H
#define WD_EQUILIBRIUM_ROAD_CURVES_H

#include "model/formula/delay_formula.h"

/* What the curves borrow. A zeroed one is empty. */
typedef struct {
    wd_delay_formula *formulas; /* as the network's; zeroed if no link has it */
    size_t formula_count;
    wd_link_curve *curves; /* by link, or NULL; without constants for a link that has none */
    double *constants;
} wd_road_curves;

/* The flows that a problem's links may have to carry, and how it prices them. */
typedef struct {
    double hours;
    double most_flow; /* without preload */
    bool marginal;
} wd_curve_demands;

/* Makes the curve of each open link that has a formula, and refuses one that is unfit. Release the
 * curves whether or not this succeeds. */
wd_status wd_road_curves_build(wd_road_curves *self, const wd_network *network,
                               wd_curve_demands demands, wd_log *log);

/* Returns the constants of a link's curve, to change its opposing flows in. */
static inline double *wd_road_curves_constants(const wd_road_curves *self, size_t link) {
    return self->constants + (self->curves[link].constants - self->constants);
}

/* Gives the curve of a link of the network these opposing flows, and refuses it if it is unfit
 * then. */
wd_status wd_road_curves_check_opposed(const wd_road_curves *self, const wd_network *network,
                                       size_t link, wd_opposing opposing, wd_curve_demands demands,
                                       wd_log *log);

/* Frees all that they hold. */
void wd_road_curves_release(wd_road_curves *self);

/* Returns what wd_delay_newton_factor does for a built-in function. */
double wd_curve_newton_factor(const wd_link_curve *curve);

#endif
