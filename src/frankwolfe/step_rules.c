#include "step_rules.h"

/* The decrease that is missed goes with the square of this, so it is below rounding. */
static const double EXACT_SLOPE_TOLERANCE = 1e-9;

static fw_status slope_on_line(void *state, double step, double *slope) {
    const fw_line *const *line = state;
    return fw_line_slope(*line, step, slope);
}

fw_status fw_choose_exact_step(void *state, const fw_line *line, double *step) {
    (void)state;
    return fw_line_search(slope_on_line, &line, line->slope, line->max_step, EXACT_SLOPE_TOLERANCE,
                          step);
}

static fw_status choose_diminishing(void *state, const fw_line *line, double *step) {
    (void)state;
    *step = 2 / ((double)line->iteration + 2);
    return FW_OK;
}

static fw_status choose_averaging(void *state, const fw_line *line, double *step) {
    (void)state;
    *step = 1 / ((double)line->iteration + 1);
    return FW_OK;
}

static fw_step_rule *create_stateless(fw_status (*choose)(void *, const fw_line *, double *)) {
    fw_step_rule *rule = fw_step_rule_create();
    if (rule) {
        rule->choose = choose;
    }
    return rule;
}

fw_step_rule *fw_step_rule_create_exact(void) {
    return create_stateless(fw_choose_exact_step);
}

fw_step_rule *fw_step_rule_create_diminishing(void) {
    return create_stateless(choose_diminishing);
}

fw_step_rule *fw_step_rule_create_averaging(void) {
    return create_stateless(choose_averaging);
}
