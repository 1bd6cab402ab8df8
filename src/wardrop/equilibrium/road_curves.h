/* The curves of the links whose delay is a formula. They are made anew whenever a problem is
 * updated, since any value of a link, and the period, may enter them. Checking a curve takes
 * hundreds of evaluations, so that is repeated only for those that have changed. */
#ifndef WD_EQUILIBRIUM_ROAD_CURVES_H
#define WD_EQUILIBRIUM_ROAD_CURVES_H

#include "model/formula/delay_formula.h"

/* What a link's curve was checked for, apart from its formula's text and its constants. */
typedef struct {
    int32_t formula; /* as in wd_delay; 0 unless it was found sound */
    bool marginal;
    double least; /* these three are flows */
    double most;
    double scale;
} wd_curve_check;

/* What the curves borrow. A zeroed one is empty. */
typedef struct {
    wd_delay_formula *formulas; /* as the network's; zeroed if no link has it */
    size_t formula_count;
    wd_link_curve *curves; /* by link, or NULL; without constants for a link that has none */
    double *constants;

    /* For the next update, when the network may be gone. */
    wd_ids texts;           /* of the formulas */
    wd_curve_check *checks; /* by link */
    size_t link_count;
} wd_road_curves;

/* The flows that a problem's links may have to carry, and how it prices them. */
typedef struct {
    double hours;
    double most_flow; /* without preload */
    bool marginal;
} wd_curve_demands;

/* Makes the curve of each open link that has a formula, and refuses one that is unfit. They replace
 * any earlier curves. The network may be NULL. Release the curves whether or not this succeeds. */
wd_status wd_road_curves_update(wd_road_curves *self, const wd_network *network,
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
