/* Unbounded Frank-Wolfe (Wang, Lu and Mazumder, 2022): between steps in the bounded part of the
 * set, gradient steps in its subspace. */
#include <math.h>

#include "core/line.h"
#include "core/vector.h"
#include "methods/methods.h"
#include "steps/exact.h"

enum {
    MAX_STEPS = 20,
    MAX_DOUBLINGS = 300
};

/* Steps go on while they gain more than this share of the last gap. */
static const double GAIN_SHARE = 0.01;

/* Widens the line until the objective rises at its end. */
static fw_status bracket_minimum(fw_line *line) {
    for (int doublings = 0; doublings < MAX_DOUBLINGS; doublings += 4) {
        line->max_step = ldexp(1, doublings);
        double slope = 0;
        FW_TRY(fw_line_slope(line, line->max_step, &slope));
        if (!(slope < 0)) {
            return FW_OK;
        }
    }
    return FW_ERROR_UNBOUNDED;
}

static fw_status descend_once(fw_solver *solver, double *gain) {
    const fw_oracle *oracle = solver->oracle;
    size_t dimension = solver->dimension;
    double *direction = fw_tracked_all(&solver->direction);
    FW_TRY(fw_refresh_gradient(solver, false));
    FW_TRY(oracle->project_on_subspace(oracle->state, solver->gradient, direction));
    *gain = 0;
    /* What is left of a gradient orthogonal to the subspace is rounding, and points anywhere. */
    if (fw_vector_dot(dimension, direction, direction) <=
        1e-24 * fw_vector_dot(dimension, solver->gradient, solver->gradient)) {
        return FW_OK;
    }
    /* Projecting again removes the rounding that a long step would carry out of the set. */
    fw_vector_copy(dimension, direction, solver->trial_point);
    FW_TRY(oracle->project_on_subspace(oracle->state, solver->trial_point, direction));
    fw_vector_scale(dimension, -1, direction);
    fw_solver_line along;
    FW_TRY(fw_line_open(solver, 1, &along));
    if (along.line.slope < 0) {
        double step = 0;
        FW_TRY(bracket_minimum(&along.line));
        FW_TRY(fw_choose_exact_step(NULL, &along.line, &step));
        fw_line_move(&along, step);
        fw_vector_add_scaled(dimension, solver->subspace_part, step, direction,
                             solver->subspace_part);
        *gain = -step * along.line.slope;
    }
    return FW_OK;
}

fw_status fw_descend_in_subspace(fw_solver *solver, double *gain) {
    double last_step = solver->iterate.step;
    int count = 0;
    do {
        FW_TRY(descend_once(solver, gain));
    } while (++count<MAX_STEPS && * gain> GAIN_SHARE * solver->iterate.gap);
    solver->iterate.step = last_step;
    return FW_OK;
}
