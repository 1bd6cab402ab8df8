/* The methods that reweight all active atoms at once: fully corrective Frank-Wolfe, which is also
 * called extended Frank-Wolfe or simplicial decomposition (survey, section 5.3), and Wolfe's
 * min-norm point method (section 7.2).
 *
 * An iteration adds the oracle's vertex to the active set, and then takes Newton steps in the
 * weights, each of which solves a quadratic program on the simplex. The two methods differ only in
 * whether that program may readmit an atom that it has dropped. For a quadratic objective one
 * Newton step is exact, and the atoms' products a'Hb under the Hessian are kept between
 * iterations, with their Cholesky factor.
 *
 * The active-set method is the corrective one, but admits many vertices at a time (admission.c). */
#include <stdlib.h>

#include "algebra/simplex_qp.h"
#include "core/memory.h"
#include "core/vector.h"
#include "iterate/line.h"
#include "methods/admission.h"
#include "methods/methods.h"
#include "objectives/least_squares.h"
#include "steps/exact.h"

enum {
    MAX_NEWTON_STEPS = 8
};

/* The Newton steps end once the gap within the active set is below this share of the whole gap. */
static const double SPREAD_SHARE = 1e-3;

/* A whole Newton step is taken unless the slope at its end is uphill by more than this share of the
 * slope at its start. */
static const double OVERSHOOT = 0.1;

typedef struct {
    fw_simplex_qp qp;
    size_t *serials; /* by row of qp.hessian: the serial of its atom */
    double *vector;  /* scratch: one atom in full */
    double *product; /* scratch: the Hessian times it */
} corrective_state;

static void release_state(void *method_state) {
    corrective_state *self = method_state;
    fw_simplex_qp_release(&self->qp);
    free(self->serials);
    free(self->vector);
    free(self->product);
    free(self);
}

static void *create_state(const fw_solver *solver) {
    corrective_state *self = FW_NEW(corrective_state, 1);
    if (!self) {
        return NULL;
    }
    self->vector = FW_NEW(double, solver->dimension);
    self->product = FW_NEW(double, solver->dimension);
    if (!self->vector || !self->product) {
        release_state(self);
        return NULL;
    }
    return self;
}

/* Removes the rows and columns of the atoms that have left the active set. Those that remain come
 * first in the set, in the same order. `serials` is borrowed to hold their old row numbers, and
 * set_up_qp fills it in again. */
static void drop_departed_rows(corrective_state *self, const fw_active_set *set) {
    fw_simplex_qp *qp = &self->qp;
    size_t kept = 0;
    for (size_t row = 0; row < qp->count && kept < set->count; row++) {
        if (self->serials[row] == set->members[kept].serial) {
            self->serials[kept++] = row;
        }
    }
    fw_simplex_qp_keep(qp, kept, self->serials);
}

/* Computes one atom's products with itself and the atoms before it. Unless f is a quadratic, the
 * point is subtracted from each atom, since fw_hessian_product then needs a feasible direction.
 * That does not alter the program, whose changes sum to 0. */
static fw_status add_row(fw_solver *solver, corrective_state *self, size_t row) {
    const fw_block *block = solver->blocks;
    const fw_member *members = block->active_set.members;
    double from_point = solver->objective->multiply ? 0 : 1;
    fw_tracked_clear(&solver->direction);
    fw_direction_add_point(solver, block, from_point);
    fw_vector_clear(solver->dimension, self->vector);
    fw_atom_add_to(members[row].atom, 1, self->vector);
    fw_vector_add_scaled(solver->dimension, self->vector, -1, solver->direction.values,
                         self->vector);
    FW_TRY(fw_hessian_product(solver, self->vector, self->product));
    double base = fw_tracked_dot(&solver->direction, self->product);
    for (size_t i = 0; i <= row; i++) {
        *fw_simplex_qp_at(&self->qp, i, row) = *fw_simplex_qp_at(&self->qp, row, i) =
            fw_atom_dot(members[i].atom, self->product) - base;
    }
    return FW_OK;
}

/* Fills in the program for the present active set. Only a quadratic can reuse earlier rows. */
static fw_status set_up_qp(fw_solver *solver, corrective_state *self) {
    const fw_active_set *set = &solver->blocks->active_set;
    fw_simplex_qp *qp = &self->qp;
    if (!solver->objective->multiply) {
        fw_simplex_qp_keep(qp, 0, NULL);
    }
    drop_departed_rows(self, set);
    size_t *serials = realloc(self->serials, set->count * sizeof *serials);
    self->serials = serials ? serials : self->serials;
    if (!serials || !fw_simplex_qp_reserve(qp, set->count)) {
        return FW_ERROR_MEMORY;
    }
    if (solver->oracle->axis_radius > 0 && fw_is_least_squares(solver->objective)) {
        FW_TRY(fw_least_squares_products(solver->objective, set, qp->count, qp->capacity,
                                         qp->hessian));
        qp->count = set->count;
    }
    for (; qp->count < set->count; qp->count++) {
        FW_TRY(add_row(solver, self, qp->count));
    }
    for (size_t i = 0; i < set->count; i++) {
        serials[i] = set->members[i].serial;
        qp->weights[i] = set->members[i].weight;
        qp->costs[i] = fw_atom_dot(set->members[i].atom, solver->gradient);
    }
    return FW_OK;
}

/* Only a whole step drops atoms, so one is taken unless it clearly overshoots. */
static fw_status choose_step(const fw_line *line, double *step) {
    double last_slope = 0;
    FW_TRY(fw_line_slope(line, 1, &last_slope));
    *step = 1;
    return last_slope <= -OVERSHOOT * line->slope ? FW_OK : fw_choose_exact_step(NULL, line, step);
}

static fw_status take_newton_step(fw_solver *solver, corrective_state *self) {
    fw_active_set *set = &solver->blocks->active_set;
    const double *changes = NULL;
    FW_TRY(set_up_qp(solver, self));
    FW_TRY(fw_simplex_qp_solve(&self->qp, solver->settings.method != FW_METHOD_WOLFE));
    changes = self->qp.changes;
    fw_tracked_clear(&solver->direction);
    for (size_t i = 0; i < set->count; i++) {
        fw_tracked_add_atom(&solver->direction, 0, changes[i], set->members[i].atom);
    }
    fw_solver_line along;
    double step = 0;
    FW_TRY(fw_line_prepare(solver, 1, &along));
    if (along.line.slope < 0) {
        FW_TRY(choose_step(&along.line, &step));
        fw_line_move(&along, step);
    }
    for (size_t i = 0; i < set->count; i++) {
        set->members[i].weight += step * changes[i];
    }
    return FW_OK;
}

/* Tests whether the point is nearly optimal over the hull of its active atoms. */
static fw_status is_corrected(fw_solver *solver, bool *corrected) {
    const fw_active_set *set = &solver->blocks->active_set;
    FW_TRY(fw_refresh_gradient(solver, false));
    double mean = 0;
    for (size_t i = 0; i < set->count; i++) {
        mean += set->members[i].weight * fw_atom_dot(set->members[i].atom, solver->gradient);
    }
    double least = fw_active_set_rank(set, solver->gradient).least;
    *corrected = mean - least <= SPREAD_SHARE * solver->blocks->gap;
    return FW_OK;
}

/* Falls back on a classic step if the first Newton step cannot move. */
static fw_status advance(fw_solver *solver) {
    fw_block *block = solver->blocks;
    corrective_state *self = solver->method_state;
    bool admits_many =
        solver->settings.method == FW_METHOD_ACTIVE_SET && solver->oracle->axis_radius > 0;
    FW_TRY(admits_many ? fw_admit_axes(solver, self->vector)
                       : fw_active_set_add(&block->active_set, block->vertex, 0));
    double first_step = 0;
    bool corrected = false;
    for (int count = 1; !corrected; count++) {
        FW_TRY(take_newton_step(solver, self));
        first_step = count == 1 ? solver->iterate.step : first_step;
        corrected =
            solver->objective->multiply || solver->iterate.step == 0 || count == MAX_NEWTON_STEPS;
        if (!corrected) {
            FW_TRY(is_corrected(solver, &corrected));
        }
    }
    fw_prune_active_set(solver, block);
    solver->iterate.step = first_step;
    return first_step > 0 ? FW_OK : fw_step_towards_vertex(solver);
}

#define NEWTON_METHOD                                                                 \
    .advance = advance, .create_state = create_state, .release_state = release_state, \
    .keeps_active_set = true, .takes_no_step_rule = true

const fw_method_traits FW_CORRECTIVE = {NEWTON_METHOD, .name = "corrective"};
const fw_method_traits FW_WOLFE = {NEWTON_METHOD, .name = "wolfe"};
const fw_method_traits FW_ACTIVE_SET = {NEWTON_METHOD, .name = "active-set"};
