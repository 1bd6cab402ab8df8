/* The solver's life cycle and the one loop that every method runs in. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "methods.h"
#include "settings.h"
#include "vector.h"

/* The first idle step makes a method restart, so the second is final. */
enum {
    IDLE_STEPS_TO_STALL = 2
};

static fw_status advance_custom(fw_solver *solver) {
    bool moved = true;
    fw_status status = solver->settings.improve(solver->settings.improve_state, &solver->iterate,
                                                solver->point, &moved);
    solver->iterate.step = moved ? 1 : 0;
    return status;
}

static const fw_method_traits METHODS[] = {
    [FW_METHOD_CLASSIC] = {.advance = fw_advance_classic},
    [FW_METHOD_AWAY] = {.advance = fw_advance_away, .keeps_active_set = true},
    [FW_METHOD_PAIRWISE] = {.advance = fw_advance_pairwise, .keeps_active_set = true},
    [FW_METHOD_CONJUGATE] = {.advance = fw_advance_conjugate, .keeps_history = true},
    [FW_METHOD_BICONJUGATE] = {.advance = fw_advance_biconjugate, .keeps_history = true},
    [FW_METHOD_CUSTOM] = {.advance = advance_custom, .ignores_vertex = true},
};

static bool allocate_history(fw_history *history, size_t dimension) {
    history->targets[0] = fw_vector_create(dimension);
    history->targets[1] = fw_vector_create(dimension);
    history->earlier_direction = fw_vector_create(dimension);
    history->product = fw_vector_create(dimension);
    return history->targets[0] && history->targets[1] && history->earlier_direction &&
           history->product;
}

static bool allocate_vectors(fw_solver *solver) {
    size_t dimension = solver->dimension;
    solver->point = fw_vector_create(dimension);
    solver->gradient = fw_vector_create(dimension);
    solver->vertex = fw_atom_create(dimension);
    solver->direction = fw_vector_create(dimension);
    solver->trial_point = fw_vector_create(dimension);
    solver->trial_gradient = fw_vector_create(dimension);
    return solver->point && solver->gradient && solver->vertex && solver->direction &&
           solver->trial_point && solver->trial_gradient &&
           (!solver->method->keeps_history || allocate_history(&solver->history, dimension));
}

fw_status fw_solver_create(const fw_objective *objective, const fw_oracle *oracle,
                           const fw_settings *settings, fw_solver **solver) {
    *solver = NULL;
    if (fw_check(objective, oracle, settings)) {
        return FW_ERROR_ARGUMENT;
    }
    fw_solver *created = calloc(1, sizeof *created);
    if (!created) {
        return FW_ERROR_MEMORY;
    }
    created->objective = objective;
    created->oracle = oracle;
    created->settings = settings ? *settings : fw_default_settings();
    created->method = &METHODS[created->settings.method];
    created->dimension = objective->dimension;
    if (!allocate_vectors(created)) {
        fw_solver_destroy(created);
        return FW_ERROR_MEMORY;
    }
    *solver = created;
    return FW_OK;
}

void fw_solver_destroy(fw_solver *solver) {
    if (!solver) {
        return;
    }
    free(solver->point);
    free(solver->gradient);
    fw_atom_destroy(solver->vertex);
    free(solver->direction);
    free(solver->trial_point);
    free(solver->trial_gradient);
    fw_active_set_clear(&solver->active_set);
    free(solver->history.targets[0]);
    free(solver->history.targets[1]);
    free(solver->history.earlier_direction);
    free(solver->history.product);
    free(solver);
}

static fw_status choose_first_atom(fw_solver *solver, const double *point) {
    if (!point) {
        memset(solver->direction, 0, solver->dimension * sizeof *solver->direction);
        return solver->oracle->minimize(solver->oracle->state, solver->direction, solver->vertex);
    }
    double *coordinates = fw_atom_make_dense(solver->vertex);
    if (!coordinates) {
        return FW_ERROR_MEMORY;
    }
    fw_vector_copy(solver->dimension, point, coordinates);
    return FW_OK;
}

fw_status fw_solver_start(fw_solver *solver, const double *point) {
    solver->started = false;
    solver->iterate = (fw_iterate){.point = solver->point, .gradient = solver->gradient};
    solver->history.count = 0;
    fw_active_set_clear(&solver->active_set);
    fw_status status = choose_first_atom(solver, point);
    if (status == FW_OK && solver->method->keeps_active_set) {
        status = fw_active_set_add(&solver->active_set, solver->vertex, 1);
    }
    if (status == FW_OK) {
        memset(solver->point, 0, solver->dimension * sizeof *solver->point);
        fw_atom_add_to(solver->vertex, 1, solver->point);
        solver->started = true;
    }
    return status;
}

static fw_status measure_gap(fw_solver *solver, double linear_cost) {
    const fw_oracle *oracle = solver->oracle;
    if (solver->method->ignores_vertex && oracle->minimum) {
        double minimum = 0;
        fw_status status = oracle->minimum(oracle->state, solver->gradient, &minimum);
        solver->iterate.gap = linear_cost - minimum;
        return status;
    }
    fw_status status = oracle->minimize(oracle->state, solver->gradient, solver->vertex);
    for (size_t i = 0; i < solver->dimension; i++) {
        solver->direction[i] = -solver->point[i];
    }
    fw_atom_add_to(solver->vertex, 1, solver->direction);
    solver->iterate.gap = -fw_vector_dot(solver->dimension, solver->gradient, solver->direction);
    return status;
}

/* Brings the iterate up to date with the point. */
static fw_status measure(fw_solver *solver) {
    const fw_objective *objective = solver->objective;
    fw_iterate *iterate = &solver->iterate;
    fw_status status =
        objective->evaluate(objective->state, solver->point, &iterate->value, solver->gradient);
    if (status != FW_OK) {
        return status;
    }
    if (!isfinite(iterate->value) || !fw_vector_is_finite(solver->dimension, solver->gradient)) {
        return FW_ERROR_NOT_FINITE;
    }
    double linear_cost = fw_vector_dot(solver->dimension, solver->gradient, solver->point);
    status = measure_gap(solver, linear_cost);
    if (status != FW_OK) {
        return status;
    }
    if (!isfinite(iterate->gap)) {
        return FW_ERROR_NOT_FINITE;
    }
    const double scales[] = {[FW_GAP_ABSOLUTE] = 1,
                             [FW_GAP_OVER_VALUE] = fabs(iterate->value),
                             [FW_GAP_OVER_LINEAR_COST] = fabs(linear_cost)};
    bool open = iterate->gap > 0; /* rounding can push a closed gap below zero */
    iterate->scaled_gap = open ? iterate->gap / scales[solver->settings.gap_scale] : 0;
    iterate->gap = open ? iterate->gap : 0;
    iterate->atom_count = solver->active_set.count;
    return FW_OK;
}

static bool has_ended(const fw_solver *solver, int idle_steps, fw_outcome *outcome) {
    const fw_settings *settings = &solver->settings;
    bool wanted =
        !settings->progress || settings->progress(settings->progress_state, &solver->iterate);
    if (solver->iterate.scaled_gap <= settings->tolerance) {
        *outcome = FW_CONVERGED;
    } else if (!wanted) {
        *outcome = FW_STOPPED;
    } else if (idle_steps >= IDLE_STEPS_TO_STALL) {
        *outcome = FW_STALLED;
    } else if (solver->iterate.iteration >= settings->max_iterations) {
        *outcome = FW_ITERATION_LIMIT;
    } else {
        return false;
    }
    return true;
}

fw_status fw_solver_run(fw_solver *solver, fw_outcome *outcome) {
    fw_status status = solver->started ? FW_OK : fw_solver_start(solver, NULL);
    int idle_steps = 0;
    while (status == FW_OK) {
        status = measure(solver);
        if (status != FW_OK || has_ended(solver, idle_steps, outcome)) {
            break;
        }
        status = solver->method->advance(solver);
        solver->iterate.iteration++;
        idle_steps = solver->iterate.step > 0 ? 0 : idle_steps + 1;
    }
    /* An error can leave a step half taken. */
    solver->started = status == FW_OK;
    return status;
}

const fw_iterate *fw_solver_iterate(const fw_solver *solver) {
    return &solver->iterate;
}

const fw_atom *fw_solver_atom(const fw_solver *solver, size_t index, double *weight) {
    if (index >= solver->active_set.count) {
        return NULL;
    }
    *weight = solver->active_set.members[index].weight;
    return solver->active_set.members[index].atom;
}
