#include "line.h"

#include <math.h>

#include "step_rules.h"
#include "vector.h"

static const double DIFFERENCE_STEP = 1e-5;

/* Step rules see the first member; fw_line_slope finds the rest. */
typedef struct {
    fw_line line;
    fw_solver *solver;
} solver_line;

static fw_status evaluate_trial(fw_solver *solver, const double *direction, double step) {
    const fw_objective *objective = solver->objective;
    double value = 0;
    fw_vector_add_scaled(solver->dimension, solver->point, step, direction, solver->trial_point);
    return objective->evaluate(objective->state, solver->trial_point, &value,
                               solver->trial_gradient);
}

fw_status fw_line_slope(const fw_line *line, double step, double *slope) {
    fw_solver *solver = ((const solver_line *)line)->solver;
    const fw_objective *objective = solver->objective;
    if (objective->slope) {
        return objective->slope(objective->state, line->point, line->direction, step, slope);
    }
    fw_status status = evaluate_trial(solver, line->direction, step);
    *slope = fw_vector_dot(line->dimension, solver->trial_gradient, line->direction);
    return status;
}

fw_status fw_hessian_product(fw_solver *solver, const double *direction, double *product) {
    const fw_objective *objective = solver->objective;
    if (objective->hessian_product) {
        return objective->hessian_product(objective->state, solver->point, direction, product);
    }
    fw_status status = evaluate_trial(solver, direction, DIFFERENCE_STEP);
    for (size_t i = 0; i < solver->dimension; i++) {
        product[i] = (solver->trial_gradient[i] - solver->gradient[i]) / DIFFERENCE_STEP;
    }
    return status;
}

fw_status fw_take_step(fw_solver *solver, double max_step) {
    const solver_line along = {
        .line = {.dimension = solver->dimension,
                 .iteration = solver->iterate.iteration,
                 .point = solver->point,
                 .direction = solver->direction,
                 .value = solver->iterate.value,
                 .slope = fw_vector_dot(solver->dimension, solver->gradient, solver->direction),
                 .max_step = max_step},
        .solver = solver};
    solver->iterate.step = 0;
    if (!(along.line.slope < 0)) {
        return FW_OK;
    }
    const fw_step_rule *rule = solver->settings.step_rule;
    double step = 0;
    fw_status status = rule ? rule->choose(rule->state, &along.line, &step)
                            : fw_choose_exact_step(NULL, &along.line, &step);
    if (status != FW_OK) {
        return status;
    }
    if (isnan(step)) {
        return FW_ERROR_NOT_FINITE;
    }
    solver->iterate.step = fmin(fmax(step, 0), max_step);
    fw_vector_add_scaled(solver->dimension, solver->point, solver->iterate.step, solver->direction,
                         solver->point);
    return FW_OK;
}
