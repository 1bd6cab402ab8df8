/* The gap has three possible sources: the oracle's vertex, the best active atom (a lazy oracle), or
 * the least cost alone (a custom method). An inexact oracle's error is added to it, so that it
 * stays a bound (survey, section 5.7). So is an inexact objective's: its linear model lies below f,
 * so f* >= value - gap, while f <= value + error (Freund and Grigas, 2016). */
#include "solver/measure.h"

#include <math.h>

#include "iterate/line.h"
#include "iterate/vertices.h"
#include "methods/methods.h"
#include "solver/rounding.h"
#include "solver/settings.h"

/* A gap below this share of the objective's magnitude is rounding. */
static const double ROUNDING = 4e-15;

/* The lazy oracle. Makes the best active atom the vertex, and sets *found if its gap is at least
 * half that of the last real call. Such a gap is no bound on f - f*. But that call's lower bound on
 * f*, its objective less its gap, still holds, so the iterate's gap is measured from there. */
static fw_status try_active_atoms(fw_solver *solver, bool *found) {
    fw_block *block = solver->blocks;
    fw_ranking ranking = fw_active_set_rank(&block->active_set, solver->gradient);
    FW_TRY(fw_atom_copy(block->active_set.members[ranking.best].atom, block->vertex));
    fw_measure_block_gap(solver, block);
    *found = block->gap >= solver->last_oracle_gap / 2;
    solver->iterate.gap =
        fmax(block->gap,
             solver->last_oracle_gap + (solver->iterate.objective - solver->last_oracle_objective));
    return FW_OK;
}

/* Whether the gap comes from the least cost alone, without a vertex. */
static bool skips_vertex(const fw_solver *solver) {
    const fw_settings *settings = &solver->settings;
    return settings->method == FW_METHOD_CUSTOM && (settings->search || solver->oracle->minimum);
}

static fw_status ask_oracles(fw_solver *solver, double slack) {
    fw_iterate *iterate = &solver->iterate;
    const fw_oracle *oracle = solver->oracle;
    const fw_settings *settings = &solver->settings;
    if (skips_vertex(solver)) {
        double minimum = 0;
        FW_TRY(settings->search ? settings->search(settings->improve_state, iterate->point,
                                                   solver->gradient, &minimum)
                                : oracle->minimum(oracle->state, solver->gradient, &minimum));
        iterate->gap = fw_tracked_dot(&solver->point, solver->gradient) - minimum;
        iterate->oracle_calls++;
        return FW_OK;
    }
    FW_TRY(
        fw_find_vertices(solver, NULL, solver->block_count, slack / (double)solver->block_count));
    iterate->gap = 0;
    for (size_t i = 0; i < solver->block_count; i++) {
        iterate->gap += solver->blocks[i].gap + solver->blocks[i].error;
    }
    solver->last_oracle_gap = iterate->gap;
    solver->last_oracle_objective = iterate->objective;
    return FW_OK;
}

double fw_relative_gap(double gap, double objective, double magnitude) {
    if (gap <= ROUNDING * magnitude) {
        return 0;
    }
    return isinf(gap) ? gap : gap / fabs(objective);
}

static double scaled_gap(const fw_solver *solver) {
    const fw_iterate *iterate = &solver->iterate;
    switch (solver->settings.gap_scale) {
    case FW_GAP_OVER_OBJECTIVE:
        return iterate->relative_gap;
    case FW_GAP_OVER_LINEAR_COST:
        return fw_relative_gap(iterate->gap, fw_tracked_dot(&solver->point, solver->gradient), 0);
    default:
        return iterate->gap;
    }
}

/* Refuses a negative gap that rounding cannot explain. The bound on rounding depends on the vertex,
 * so a method that skipped the vertex fetches it before its gap is refused. */
static fw_status check_negative_gap(fw_solver *solver) {
    double shortfall = -solver->iterate.gap;
    if (skips_vertex(solver) && shortfall > fw_gap_error(solver)) {
        FW_TRY(fw_find_vertices(solver, NULL, 1, 0));
    }
    return shortfall > fw_gap_error(solver) ? FW_ERROR_NEGATIVE_GAP : FW_OK;
}

/* Checks the gap, and fills in the iterate's other measures. A negative gap that is not exact is
 * set to 0 unchecked. No caller sees that, since a gap of 0 would end the run, and so the loop
 * first measures again exactly. */
static fw_status publish_gap(fw_solver *solver) {
    fw_iterate *iterate = &solver->iterate;
    if (!isfinite(iterate->gap)) {
        return FW_ERROR_NOT_FINITE;
    }
    if (iterate->gap < 0 && solver->gap_is_exact) {
        FW_TRY(check_negative_gap(solver));
    }
    if (fw_check_error(solver->objective, solver->oracle, solver->gradient_error)) {
        return isfinite(solver->gradient_error) ? FW_ERROR_ARGUMENT : FW_ERROR_NOT_FINITE;
    }
    iterate->gap = (iterate->gap > 0 ? iterate->gap : 0) + solver->gradient_error;
    iterate->relative_gap = fw_relative_gap(iterate->gap, iterate->objective, solver->magnitude);
    iterate->scaled_gap = scaled_gap(solver);
    iterate->atom_count = 0;
    for (size_t i = 0; i < solver->block_count; i++) {
        iterate->atom_count += solver->blocks[i].active_set.count;
    }
    return FW_OK;
}

/* Writes |v'Hv| for the vector v and the Hessian H. */
static fw_status find_curvature(fw_solver *solver, const fw_tracked *vector, double *curvature) {
    FW_TRY(fw_hessian_product(solver, vector->values, solver->trial_gradient));
    *curvature = fabs(fw_tracked_dot(vector, solver->trial_gradient));
    return FW_OK;
}

/* Estimates the size of the terms whose rounding limits the gap. |f| alone can be too small: at a
 * warm start a quadratic may be near 0 only because its terms cancel, so x'Hx counts too. The gap
 * also multiplies the gradient's rounding by d = vertex - point, which solver->direction still
 * holds, and that is of the order of the root of x'Hx * d'Hd. */
static fw_status find_magnitude(fw_solver *solver) {
    double at_point = 0;
    double to_vertex = 0;
    if (solver->objective->multiply && solver->settings.gap_scale == FW_GAP_OVER_OBJECTIVE) {
        FW_TRY(find_curvature(solver, &solver->point, &at_point));
        FW_TRY(find_curvature(solver, &solver->direction, &to_vertex));
    }
    double terms = fmax(fabs(solver->iterate.objective), at_point);
    solver->magnitude = fmax(terms, sqrt(terms) * sqrt(to_vertex));
    return FW_OK;
}

fw_status fw_measure(fw_solver *solver, bool exact) {
    const fw_settings *settings = &solver->settings;

    if (solver->subspace_part) {
        FW_TRY(fw_descend_in_subspace(solver, &solver->subspace_gain));
    }
    FW_TRY(fw_refresh_gradient(solver, exact));

    bool cached = false;
    if (settings->lazy && !exact) {
        FW_TRY(try_active_atoms(solver, &cached));
    }
    double slack = exact ? 0 : settings->oracle_slack * solver->last_oracle_gap;
    if (!cached) {
        FW_TRY(ask_oracles(solver, slack));
    }
    if (solver->iterate.iteration == 0) {
        FW_TRY(find_magnitude(solver));
    }
    solver->iterate.gap += solver->subspace_gain;
    solver->gap_is_exact = !cached && !(slack > 0) && solver->gradient_state == FW_GRADIENT_FRESH;
    return publish_gap(solver);
}
