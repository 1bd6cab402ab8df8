/* Evaluates the objective along a line, and moves along it.
 *
 * A quadratic with Hessian H has a short cut. One product Hd with the direction d gives the
 * curvature d'Hd, and with it
 *
 *     f(x + t d) = f(x) + t * slope + t^2 * curvature / 2,
 *     gradient(x + t d) = gradient(x) + t * Hd.
 *
 * So its steps need no evaluation. For any other objective the line's curvature is NaN, and each
 * trial step evaluates it. */
#include "iterate/line.h"

#include <math.h>

#include "core/vector.h"
#include "objectives/by_blocks.h"
#include "steps/exact.h"

/* The step of the forward difference that stands in for a Hessian product. */
static const double DIFFERENCE_STEP = 1e-5;

/* A quadratic's gradient is evaluated anew after this many updates, to clear their rounding. */
enum {
    UPDATES_PER_EVALUATION = 1000
};

fw_status fw_refresh_gradient(fw_solver *solver, bool afresh) {
    bool due = afresh || solver->updates >= UPDATES_PER_EVALUATION;
    if (solver->gradient_state == FW_GRADIENT_STALE ||
        (solver->gradient_state == FW_GRADIENT_UPDATED && due)) {
        const fw_objective *objective = solver->objective;
        FW_TRY(objective->evaluate(objective->state, solver->point.values,
                                   &solver->iterate.objective, solver->gradient));
        if (!fw_vector_is_finite(solver->dimension, solver->gradient)) {
            return FW_ERROR_NOT_FINITE;
        }
        solver->gradient_error = objective->error;
        solver->gradient_state = FW_GRADIENT_FRESH;
        solver->updates = 0;
        solver->changes.dense = true;
    }
    return isfinite(solver->iterate.objective) ? FW_OK : FW_ERROR_NOT_FINITE;
}

/* Returns the objective's slots for working block by block, if this run uses them. */
static const struct fw_by_blocks *by_blocks_of(const fw_solver *solver) {
    return solver->settings.blocks ? solver->objective->by_blocks : NULL;
}

fw_status fw_refresh_blocks(fw_solver *solver, const size_t *blocks, size_t count) {
    const struct fw_by_blocks *by_blocks = by_blocks_of(solver);
    if (!by_blocks) {
        return fw_refresh_gradient(solver, false);
    }
    for (size_t i = 0; i < count; i++) {
        by_blocks->gradient(solver->objective->state, blocks[i],
                            solver->gradient + solver->blocks[blocks[i]].offset);
    }
    return FW_OK;
}

void fw_direction_add_point(fw_solver *solver, const fw_block *block, double scale) {
    if (solver->block_count == 1) {
        fw_tracked_add(&solver->direction, scale, &solver->point);
    } else {
        for (size_t i = block->offset; i < block->offset + block->dimension; i++) {
            *fw_tracked_at(&solver->direction, i) += scale * solver->point.values[i];
        }
    }
    if (solver->subspace_part) {
        double *direction = fw_tracked_all(&solver->direction);
        fw_vector_add_scaled(solver->dimension, direction, -scale, solver->subspace_part,
                             direction);
    }
}

void fw_direction_towards_vertex(fw_solver *solver, const fw_block *block) {
    fw_tracked_clear(&solver->direction);
    fw_tracked_add_atom(&solver->direction, block->offset, 1, block->vertex);
    fw_direction_add_point(solver, block, -1);
}

bool fw_direction_away_from(fw_solver *solver, const fw_atom *atom) {
    fw_tracked_clear(&solver->direction);
    fw_direction_add_point(solver, solver->blocks, 1);
    fw_tracked_add_atom(&solver->direction, 0, -1, atom);
    return -fw_tracked_dot(&solver->direction, solver->gradient) > solver->blocks->gap;
}

static fw_solver *solver_of(const fw_line *line) {
    return ((const fw_solver_line *)line)->solver;
}

/* Evaluates at point + step * direction, and leaves the gradient in solver->trial_gradient. */
static fw_status evaluate_trial(fw_solver *solver, const double *direction, double step,
                                double *value) {
    const fw_objective *objective = solver->objective;
    for (size_t i = 0; i < solver->dimension; i++) {
        solver->trial_point[i] = fw_move_coordinate(solver->point.values[i], step * direction[i]);
    }
    return objective->evaluate(objective->state, solver->trial_point, value,
                               solver->trial_gradient);
}

fw_status fw_line_change(const fw_line *line, double step, double *change) {
    if (!isnan(line->curvature)) {
        *change = step * (line->slope + step * line->curvature / 2);
        return FW_OK;
    }
    double value = 0;
    FW_TRY(evaluate_trial(solver_of(line), line->direction, step, &value));
    *change = value - line->value;
    return FW_OK;
}

fw_status fw_line_slope(const fw_line *line, double step, double *slope) {
    fw_solver *solver = solver_of(line);
    const fw_objective *objective = solver->objective;
    if (!isnan(line->curvature)) {
        *slope = line->slope + step * line->curvature;
        return FW_OK;
    }
    if (objective->slope) {
        return objective->slope(objective->state, line->point, line->direction, step, slope);
    }
    double value = 0;
    FW_TRY(evaluate_trial(solver, line->direction, step, &value));
    *slope = isfinite(value) ? fw_tracked_dot(&solver->direction, solver->trial_gradient) : NAN;
    return FW_OK;
}

double fw_line_squared_length(const fw_line *line) {
    return fw_tracked_dot(&solver_of(line)->direction, line->direction);
}

static fw_status multiply_packed(fw_solver *solver) {
    const fw_objective *objective = solver->objective;
    return objective->multiply(objective->state, solver->packed_direction, solver->product);
}

fw_status fw_hessian_product(fw_solver *solver, const double *direction, double *product) {
    const fw_objective *objective = solver->objective;
    if (objective->multiply) {
        FW_TRY(fw_atom_set(solver->packed_direction, direction));
        FW_TRY(multiply_packed(solver));
        fw_vector_clear(solver->dimension, product);
        fw_atom_add_to(solver->product, 1, product);
        return FW_OK;
    }
    if (objective->hessian_product) {
        return objective->hessian_product(objective->state, solver->point.values, direction,
                                          product);
    }
    double value = 0;
    FW_TRY(evaluate_trial(solver, direction, DIFFERENCE_STEP, &value));
    for (size_t i = 0; i < solver->dimension; i++) {
        product[i] = (solver->trial_gradient[i] - solver->gradient[i]) / DIFFERENCE_STEP;
    }
    return FW_OK;
}

fw_status fw_line_prepare(fw_solver *solver, double max_step, fw_solver_line *line) {
    *line = (fw_solver_line){.line = {.dimension = solver->dimension,
                                      .iteration = solver->step_index,
                                      .point = solver->point.values,
                                      .direction = solver->direction.values,
                                      .value = solver->iterate.objective,
                                      .slope = fw_tracked_dot(&solver->direction, solver->gradient),
                                      .curvature = NAN,
                                      .max_step = max_step},
                             .solver = solver};
    solver->iterate.step = 0;
    const struct fw_by_blocks *by_blocks = by_blocks_of(solver);
    if (by_blocks && line->line.slope < 0) {
        line->line.curvature = by_blocks->curvature(solver->objective->state, &solver->direction);
        return isfinite(line->line.curvature) ? FW_OK : FW_ERROR_NOT_FINITE;
    }
    if (!solver->objective->multiply || !(line->line.slope < 0)) {
        return FW_OK;
    }
    FW_TRY(fw_tracked_to_atom(&solver->direction, solver->packed_direction));
    FW_TRY(multiply_packed(solver));
    line->line.curvature = fw_atom_dot(solver->product, solver->direction.values);
    return isfinite(line->line.curvature) ? FW_OK : FW_ERROR_NOT_FINITE;
}

void fw_line_move(const fw_solver_line *line, double step) {
    fw_solver *solver = line->solver;
    const fw_tracked *direction = &solver->direction;
    solver->iterate.step = step;
    solver->point.dense |= direction->dense;
    double largest = solver->largest_coordinate;
    for (size_t k = 0; k < fw_tracked_count(direction); k++) {
        size_t i = fw_tracked_index(direction, k);
        double *coordinate = fw_tracked_at(&solver->point, i);
        *coordinate = fw_move_coordinate(*coordinate, step * direction->values[i]);
        largest = largest > fabs(*coordinate) ? largest : fabs(*coordinate);
    }
    solver->largest_coordinate = largest;
    if (isnan(line->line.curvature)) {
        solver->gradient_state = FW_GRADIENT_STALE;
        return;
    }
    solver->iterate.objective += step * (line->line.slope + step * line->line.curvature / 2);
    if (by_blocks_of(solver)) {
        by_blocks_of(solver)->move(solver->objective->state, step);
        solver->gradient_state = FW_GRADIENT_STALE;
        return;
    }
    fw_atom_add_to(solver->product, step, solver->gradient);
    if (solver->oracle->minimize_again) {
        fw_tracked_list_atom(&solver->changes, 0, solver->product);
    }
    solver->gradient_state = FW_GRADIENT_UPDATED;
    solver->updates++;
}

fw_status fw_take_step(fw_solver *solver, double max_step) {
    fw_solver_line along;
    FW_TRY(fw_line_prepare(solver, max_step, &along));
    if (!(along.line.slope < 0 && max_step > 0)) {
        return FW_OK;
    }
    const fw_step_rule *rule = solver->settings.step_rule;
    double step = 0;
    FW_TRY(rule ? rule->choose(rule->state, &along.line, &step)
                : fw_choose_exact_step(NULL, &along.line, &step));
    if (isnan(step)) {
        return FW_ERROR_NOT_FINITE;
    }
    if (step > 0) {
        fw_line_move(&along, fmin(step, max_step));
    }
    return FW_OK;
}
