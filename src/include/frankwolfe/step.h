/* Step rules: how far to go along the direction that a method chose. */
#ifndef FRANKWOLFE_STEP_H
#define FRANKWOLFE_STEP_H

#include <stddef.h>

#include "status.h"

/* The feasible segment point + step * direction, 0 <= step <= max_step. */
typedef struct fw_line fw_line;
struct fw_line {
    size_t dimension;
    size_t iteration; /* k: the number of steps taken so far */
    const double *point;
    const double *direction;
    double value; /* f at step 0 */
    double slope; /* the derivative at step 0, which is negative */
    double max_step;
};

/* The derivative of f along the line at `step`. */
FW_API fw_status fw_line_slope(const fw_line *line, double step, double *slope);

typedef struct {
    void *state;

    /* Required. The solver clips the step to [0, max_step]. */
    fw_status (*choose)(void *state, const fw_line *line, double *step);

    /* Optional. Releases `state` when the rule is destroyed. */
    void (*release)(void *state);
} fw_step_rule;

/* Each of these returns NULL when memory runs out. */
FW_API fw_step_rule *fw_step_rule_create(void);             /* empty slots */
FW_API fw_step_rule *fw_step_rule_create_exact(void);       /* the minimum along the line */
FW_API fw_step_rule *fw_step_rule_create_diminishing(void); /* 2 / (k + 2) */
FW_API fw_step_rule *fw_step_rule_create_averaging(void);   /* 1 / (k + 1) */
FW_API void fw_step_rule_destroy(fw_step_rule *rule);

typedef fw_status (*fw_slope_function)(void *state, double step, double *slope);

/* The search behind the exact rule, for any function of one variable. Finds a step in
 * [0, max_step] where the slope has shrunk to `tolerance` times its first value, or max_step if
 * the function still falls there. A slope that is not finite counts as having gone too far. */
FW_API fw_status fw_line_search(fw_slope_function slope_at, void *state, double first_slope,
                                double max_step, double tolerance, double *step);

#endif
