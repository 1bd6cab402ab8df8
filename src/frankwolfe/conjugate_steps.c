/* Conjugate and bi-conjugate Frank-Wolfe (Mitradjieva and Lindberg, 2013). The step heads for
 *
 *     (vertex + w0 * targets[0] + w1 * targets[1]) / (1 + w0 + w1),
 *
 * with weights that make the direction conjugate to the last one or two. Clipping them at zero
 * keeps that point feasible. */
#include <math.h>

#include "line.h"
#include "methods.h"
#include "vector.h"

/* A blend that keeps less than this share of the plain direction's slope would only crawl. */
static const double MIN_SLOPE_SHARE = 1e-3;

/* The weight of the older target. The step before last, seen from here, ran towards the point that
 * lies between the two targets at the length of the last step. */
static fw_status weigh_older_target(fw_solver *solver, double *weight) {
    const fw_history *history = &solver->history;
    size_t dimension = solver->dimension;
    double last_step = solver->iterate.step;
    for (size_t i = 0; i < dimension; i++) {
        history->earlier_direction[i] = last_step * history->targets[0][i] +
                                        (1 - last_step) * history->targets[1][i] - solver->point[i];
    }
    fw_status status = fw_hessian_product(solver, history->earlier_direction, history->product);
    fw_vector_add_scaled(dimension, history->targets[1], -1, history->targets[0],
                         history->earlier_direction);
    *weight = fmax(0, -fw_vector_dot(dimension, history->product, solver->direction) /
                          fw_vector_dot(dimension, history->product, history->earlier_direction));
    return status;
}

static fw_status weigh_newer_target(fw_solver *solver, double older_weight, double *weight) {
    const fw_history *history = &solver->history;
    size_t dimension = solver->dimension;
    double last_step = solver->iterate.step;
    fw_vector_add_scaled(dimension, history->targets[0], -1, solver->point,
                         history->earlier_direction);
    fw_status status = fw_hessian_product(solver, history->earlier_direction, history->product);
    *weight =
        fmax(0, older_weight * last_step / (1 - last_step) -
                    fw_vector_dot(dimension, history->product, solver->direction) /
                        fw_vector_dot(dimension, history->product, history->earlier_direction));
    return status;
}

/* Replaces the plain direction by the blend, or forgets the history if the blend is poor. */
static void blend_direction(fw_solver *solver, const double weights[2]) {
    fw_history *history = &solver->history;
    double *blend = history->earlier_direction;
    double total = 1 + weights[0] + weights[1];
    for (size_t i = 0; i < solver->dimension; i++) {
        blend[i] =
            (solver->direction[i] + weights[0] * (history->targets[0][i] - solver->point[i]) +
             weights[1] * (history->targets[1][i] - solver->point[i])) /
            total;
    }
    double slope = fw_vector_dot(solver->dimension, solver->gradient, blend);
    if (slope < -MIN_SLOPE_SHARE * solver->iterate.gap) {
        fw_vector_copy(solver->dimension, blend, solver->direction);
    } else {
        history->count = 0;
    }
}

static fw_status advance(fw_solver *solver, size_t depth) {
    fw_history *history = &solver->history;
    double weights[2] = {0, 0};
    fw_status status = history->count > 1 ? weigh_older_target(solver, &weights[1]) : FW_OK;
    if (status == FW_OK && history->count > 0) {
        status = weigh_newer_target(solver, weights[1], &weights[0]);
        blend_direction(solver, weights);
    }
    if (status != FW_OK) {
        return status;
    }

    double *target = history->targets[1];
    history->targets[1] = history->targets[0];
    history->targets[0] = target;
    fw_vector_add_scaled(solver->dimension, solver->point, 1, solver->direction, target);
    status = fw_take_step(solver, 1);

    /* Conjugacy rests on an interior minimum along the last direction. Without one, restart. */
    if (solver->iterate.step <= 0 || solver->iterate.step >= 1) {
        history->count = 0;
    } else if (history->count < depth) {
        history->count++;
    }
    return status;
}

fw_status fw_advance_conjugate(fw_solver *solver) {
    return advance(solver, 1);
}

fw_status fw_advance_biconjugate(fw_solver *solver) {
    return advance(solver, 2);
}
