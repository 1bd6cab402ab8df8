/* The methods that move towards a vertex, away from one, or between two. */
#include <string.h>

#include "line.h"
#include "methods.h"
#include "vector.h"

/* Rounding makes the point and the weights drift apart, slowly. */
enum {
    STEPS_PER_REBUILD = 256
};

fw_status fw_advance_classic(fw_solver *solver) {
    return fw_take_step(solver, 1);
}

/* Rebuilding after an atom leaves also makes the coordinates that only it had exactly zero. */
static void settle_weights(fw_solver *solver) {
    fw_active_set *set = &solver->active_set;
    size_t count = set->count;
    fw_active_set_tidy(set);
    if (set->count < count || (solver->iterate.iteration + 1) % STEPS_PER_REBUILD == 0) {
        fw_active_set_combine(set, solver->dimension, solver->point);
    }
}

static fw_status step_towards_vertex(fw_solver *solver) {
    fw_status status = fw_advance_classic(solver);
    if (status != FW_OK) {
        return status;
    }
    fw_active_set_scale(&solver->active_set, 1 - solver->iterate.step);
    return fw_active_set_add(&solver->active_set, solver->vertex, solver->iterate.step);
}

static fw_status step_away_from(fw_solver *solver, fw_member *worst) {
    double weight = worst->weight;
    double max_step = weight / (1 - weight);
    fw_vector_copy(solver->dimension, solver->point, solver->direction);
    fw_atom_add_to(worst->atom, -1, solver->direction);
    fw_status status = fw_take_step(solver, max_step);
    double step = solver->iterate.step;
    fw_active_set_scale(&solver->active_set, 1 + step);
    worst->weight = (max_step - step) * (1 - weight);
    return status;
}

static fw_member *worst_member(const fw_solver *solver) {
    return &solver->active_set.members[fw_active_set_worst(&solver->active_set, solver->gradient)];
}

fw_status fw_advance_away(fw_solver *solver) {
    fw_member *worst = worst_member(solver);
    double away_gap = fw_atom_dot(worst->atom, solver->gradient) -
                      fw_vector_dot(solver->dimension, solver->gradient, solver->point);
    fw_status status = away_gap > solver->iterate.gap && worst->weight < 1
                           ? step_away_from(solver, worst)
                           : step_towards_vertex(solver);
    if (status == FW_OK) {
        settle_weights(solver);
    }
    return status;
}

fw_status fw_advance_pairwise(fw_solver *solver) {
    fw_member *worst = worst_member(solver);
    memset(solver->direction, 0, solver->dimension * sizeof *solver->direction);
    fw_atom_add_to(solver->vertex, 1, solver->direction);
    fw_atom_add_to(worst->atom, -1, solver->direction);
    fw_status status = fw_take_step(solver, worst->weight);
    if (status == FW_OK) {
        worst->weight -= solver->iterate.step;
        status = fw_active_set_add(&solver->active_set, solver->vertex, solver->iterate.step);
    }
    if (status == FW_OK) {
        settle_weights(solver);
    }
    return status;
}
