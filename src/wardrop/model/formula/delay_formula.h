/* A delay formula, compiled for the links of a network. In it, `flow` includes the preload, `time`
 * is the free-flow time, and `capacity` is that of the period, or infinite if the link has none.
 * `period_hours` is the length of the period, and `opposing` and `opposing_ratio` are of the flows
 * that the link gives way to. Every other name is a column of the links. */
#ifndef WD_MODEL_FORMULA_DELAY_FORMULA_H
#define WD_MODEL_FORMULA_DELAY_FORMULA_H

#include "model/formula/link_curve.h"
#include "model/formula/row_formula.h"

/* A term that does not depend on the flow, but is an operand of one that does. */
typedef struct {
    int32_t term;
    bool is_condition; /* so that an empty cell counts as false */
} wd_curve_constant;

/* A zeroed one may be released. One thread at a time may make curves with it. */
typedef struct {
    const wd_network *network; /* borrowed */
    const char *text;          /* borrowed */
    wd_formula formula;
    wd_value *values; /* by term, for the link whose curve was made last */
    WD_LIST(wd_curve_step) steps;
    WD_LIST(wd_curve_constant) constants;
    int32_t root;
    /* The constants that stand for `opposing` and `opposing_ratio`, or -1. All that depends on them
     * is a step, so a curve follows when they are changed. */
    int32_t opposing_constants[2];
} wd_delay_formula;

/* The flows that a link gives way to: their sum, and the sum of their ratios to capacity. */
typedef struct {
    double flow;
    double ratio;
} wd_opposing;

/* Returns whether a compiled formula names either. */
static inline bool wd_reads_opposing(const wd_delay_formula *self) {
    return self->opposing_constants[0] >= 0 || self->opposing_constants[1] >= 0;
}

/* Changes them in the constants of one of the formula's curves, where they begin as 0. */
static inline void wd_set_opposing(const wd_delay_formula *self, double *constants,
                                   wd_opposing opposing) {
    if (self->opposing_constants[0] >= 0) {
        constants[self->opposing_constants[0]] = opposing.flow;
    }
    if (self->opposing_constants[1] >= 0) {
        constants[self->opposing_constants[1]] = opposing.ratio;
    }
}

/* Returns whether a name is a word that only delay formulas have, such as `flow`. */
bool wd_is_delay_word(wd_slice name);

/* Parses a formula and finds its columns. Release it whether or not this succeeds. */
wd_status wd_delay_formula_compile(wd_delay_formula *self, const wd_network *network,
                                   const char *text, wd_place place, wd_log *log);

/* Frees its memory, and so ends its curves. */
void wd_delay_formula_release(wd_delay_formula *self);

/* Returns a link's curve for a period of so many hours. It borrows `constants`, to which this
 * writes constants.count numbers. */
wd_link_curve wd_delay_formula_curve(wd_delay_formula *self, size_t link, double hours,
                                     double *constants);

/* Does so as if one of the link's own columns held another value. A capacity is per hour. */
wd_link_curve wd_delay_formula_curve_with(wd_delay_formula *self, size_t link, double hours,
                                          wd_link_column column, double value, double *constants);

/* Does as wd_delay_formula_curve, under opposing flows. */
wd_link_curve wd_delay_formula_curve_opposed(wd_delay_formula *self, size_t link, double hours,
                                             wd_opposing opposing, double *constants);

/* Refuses the link whose curve was made last, for a fault in that curve. */
wd_status wd_delay_formula_refuse(const wd_delay_formula *self, size_t link, wd_curve_fault fault,
                                  wd_log *log);

/* Checks a formula, and adds it to the network's unless they have it. Sets *formula to what a
 * wd_delay holds for it. */
wd_status wd_network_add_delay_formula(wd_network *network, const char *text, wd_place place,
                                       int32_t *formula, wd_log *log);

/* What a delay formula names. */
typedef struct {
    bool flow;
    bool only_ratio; /* its form shows that it depends on flow and capacity only by their ratio */
    bool columns[WD_LINK_COLUMNS]; /* the link's own values */
    /* The file's columns that have the names of those, such as LANES. No edit changes them. */
    bool file_columns[WD_LINK_COLUMNS];
} wd_delay_inputs;

/* Finds what one of the network's formulas names, by the number that a wd_delay holds for it. Fails
 * only when memory runs out. */
wd_status wd_find_delay_inputs(const wd_network *network, int32_t formula, wd_delay_inputs *inputs);

#endif
