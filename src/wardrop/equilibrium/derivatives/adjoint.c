/* Solves B' D B y = B' g on the joint step's matrix, and adds up v = B y by class. */
#include "equilibrium/derivatives/adjoint.h"

#include <math.h>

#include "equilibrium/bush/segment_matrix.h"
#include "equilibrium/derivatives/balanced_pairs.h"
#include "equilibrium/derivatives/conjugate_residuals.h"
#include "equilibrium/derivatives/total_gradient.h"
#include "frankwolfe/core/random.h"

static const double TOLERANCE = 1e-10;

/* Of moves that are drawn from 0 to 1, less than this is the error of the linear solve. */
static const double NEGLIGIBLE_TRADE = 1e-5;

enum {
    MAX_ITERATIONS = 1000
};

typedef struct {
    wd_workspace *workspace;
    wd_price *prices; /* by arc */
    wd_balanced_pairs pairs;
    wd_segment_matrix matrix;
    wd_price *columns; /* by the matrix's column: the change in cost during a product */
    /* By the matrix's row, in one allocation. */
    double *right_side;
    double *scales;
    double *moves; /* y */
} pair_system;

/* The product of the linear system: by how much these moves make each side 1 the dearer. */
static wd_status multiply(void *state, const double *moves, double *product) {
    const pair_system *self = state;
    const wd_segment_matrix *matrix = &self->matrix;
    for (int32_t column = 0; column < matrix->column_count; column++) {
        self->columns[column] = (wd_price){0, matrix->slopes[column]};
    }
    for (size_t row = 0; row < matrix->rows.count; row++) {
        wd_row_reprice(&matrix->rows.items[row], self->columns, moves[row]);
    }
    for (size_t row = 0; row < matrix->rows.count; row++) {
        product[row] = -wd_row_difference(&matrix->rows.items[row], self->columns);
    }
    return WD_OK;
}

static double sum_on_side(const wd_segment_pair_list *list, const wd_segment_pair *pair, int side,
                          const double *values) {
    const int32_t *arcs = wd_segment_pair_side(list, pair, side);
    double sum = 0;
    for (int32_t i = 0; i < pair->length[side]; i++) {
        sum += values[arcs[i]];
    }
    return sum;
}

/* Finds the balanced segment pairs, and makes their matrix, with the true slopes or with 1 for
 * each, and the vectors by row. Release the system whether or not this succeeds. */
static wd_status state_system(pair_system *self, bool has_unit_slopes) {
    const wd_problem *problem = &self->workspace->problem;
    wd_segment_pair_list *list = &self->pairs.pool.list;
    self->prices = WD_NEW(wd_price, problem->graph.arc_count);
    if (!self->prices) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_arc_time time =
            wd_problem_time(problem, arc, wd_problem_total(problem, self->workspace->flows, arc));
        self->prices[arc] = (wd_price){time.value + problem->classes[0].charges[arc], time.slope};
    }
    WD_TRY(wd_find_balanced_pairs(&self->pairs, self->workspace, self->prices));
    for (int32_t arc = 0; has_unit_slopes && arc < problem->graph.arc_count; arc++) {
        self->prices[arc].slope = 1;
    }
    size_t count = self->pairs.balanced.count;
    WD_TRY(wd_segment_matrix_allocate(&self->matrix, problem->graph.arc_count));
    WD_TRY(wd_segment_matrix_fill(&self->matrix, list, self->pairs.balanced.items, count,
                                  self->prices));
    self->columns = WD_NEW(wd_price, self->matrix.column_count);
    self->right_side = wd_allocate(count, 3 * sizeof(double));
    if (!self->columns || !self->right_side) {
        return WD_ERROR_MEMORY;
    }
    self->scales = self->right_side + count;
    self->moves = self->scales + count;
    for (size_t row = 0; row < count; row++) {
        const wd_segment_pair *pair = self->matrix.rows.items[row].pair;
        self->scales[row] = 1 / wd_price_segment_pair(self->prices, list, pair).slope;
    }
    return WD_OK;
}

static void release_system(pair_system *self) {
    free(self->prices);
    wd_balanced_pairs_release(&self->pairs);
    wd_segment_matrix_release(&self->matrix);
    free(self->columns);
    free(self->right_side);
}

static wd_status find_moves(pair_system *self, double *residual) {
    const wd_linear_system system = {
        self->matrix.rows.count, multiply, self, self->scales, TOLERANCE, MAX_ITERATIONS};
    return wd_solve_by_conjugate_residuals(&system, self->right_side, self->moves, residual);
}

/* Returns each class's flow on a row's segment pair. */
static const double *class_flows_of(const pair_system *self, size_t row) {
    size_t pair = (size_t)(self->matrix.rows.items[row].pair - self->pairs.pool.list.pairs.items);
    return self->pairs.class_flows.items + pair * self->workspace->problem.class_count;
}

/* Adds one row's move to the classes that use its segment pair. */
static void add_move(const pair_system *self, size_t row, wd_adjoint *adjoint) {
    const wd_problem *problem = &self->workspace->problem;
    const wd_segment_pair_list *list = &self->pairs.pool.list;
    const wd_segment_pair *pair = self->matrix.rows.items[row].pair;
    const double *class_flows = class_flows_of(self, row);
    double total = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        total += class_flows[i];
    }
    for (size_t i = 0; i < problem->class_count; i++) {
        if (class_flows[i] > 0) {
            wd_segment_pair_add_move(list, pair, -self->moves[row] * (class_flows[i] / total),
                                     adjoint->per_cost + wd_class_offset(problem, i));
        }
    }
}

static wd_status solve(pair_system *self, const double *per_flow, wd_adjoint *adjoint) {
    const wd_problem *problem = &self->workspace->problem;
    WD_TRY(
        wd_find_total_gradient(self->workspace, per_flow, adjoint->per_total, &adjoint->residual));
    WD_TRY(state_system(self, false));
    for (size_t row = 0; row < self->matrix.rows.count; row++) {
        const wd_segment_pair *pair = self->matrix.rows.items[row].pair;
        self->right_side[row] = sum_on_side(&self->pairs.pool.list, pair, 1, adjoint->per_total) -
                                sum_on_side(&self->pairs.pool.list, pair, 0, adjoint->per_total);
    }
    double residual = 0;
    WD_TRY(find_moves(self, &residual));
    adjoint->residual = fmax(adjoint->residual, residual);
    for (size_t row = 0; row < self->matrix.rows.count; row++) {
        add_move(self, row, adjoint);
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        adjoint->cost_shifts[arc] =
            -self->prices[arc].slope * wd_problem_total(problem, adjoint->per_cost, arc);
    }
    return WD_OK;
}

wd_status wd_adjoint_solve(wd_adjoint *adjoint, wd_workspace *workspace, const double *per_flow) {
    int32_t arc_count = workspace->problem.graph.arc_count;
    *adjoint = (wd_adjoint){.per_cost = WD_NEW(double, wd_problem_size(&workspace->problem)),
                            .per_total = WD_NEW(double, arc_count),
                            .cost_shifts = WD_NEW(double, arc_count)};
    pair_system self = {.workspace = workspace};
    wd_status status = adjoint->per_cost && adjoint->per_total && adjoint->cost_shifts
                           ? solve(&self, per_flow, adjoint)
                           : WD_ERROR_MEMORY;
    release_system(&self);
    return status;
}

void wd_adjoint_release(wd_adjoint *adjoint) {
    free(adjoint->per_cost);
    free(adjoint->per_total);
    free(adjoint->cost_shifts);
}

/* ---- Tolls that part classes ---- */

typedef struct {
    double least;
    double most;
} factor_range;

/* The toll factors of the classes that have any of these flows, or of all if that is NULL. */
static factor_range toll_factors(const wd_workspace *workspace, const double *class_flows) {
    factor_range range = {INFINITY, 0};
    for (size_t i = 0; i < workspace->problem.class_count; i++) {
        double factor =
            wd_class_toll_factor(&workspace->scenario->classes.items[i], &workspace->settings);
        if (!class_flows || class_flows[i] > 0) {
            range = (factor_range){fmin(range.least, factor), fmax(range.most, factor)};
        }
    }
    return range;
}

/* Leaves in `moves` random ones that together change no arc's flow: what remains of any when their
 * effect on the flows is undone. */
static wd_status find_idle_moves(pair_system *self) {
    uint64_t random = 0;
    double residual = 0;
    for (size_t row = 0; row < self->matrix.rows.count; row++) {
        self->moves[row] = fw_random(&random);
    }
    WD_TRY(multiply(self, self->moves, self->right_side));
    WD_TRY(find_moves(self, &residual));
    random = 0;
    for (size_t row = 0; row < self->matrix.rows.count; row++) {
        self->moves[row] -= fw_random(&random);
    }
    return WD_OK;
}

/* Classes may share a choice without sharing a segment pair, as one's pair can be a sum of the
 * other's. Idle moves then trade their flows. A toll on an arc can be balanced only if such a trade
 * does not change what is paid there, weighed by the toll factors. `paid` is by arc, and zeroed. */
static wd_status mark_parting_tolls(pair_system *self, double *paid, bool *parts) {
    const wd_segment_pair_list *list = &self->pairs.pool.list;
    WD_TRY(state_system(self, true));
    WD_TRY(find_idle_moves(self));
    for (size_t row = 0; row < self->matrix.rows.count; row++) {
        const wd_segment_pair *pair = self->matrix.rows.items[row].pair;
        factor_range range = toll_factors(self->workspace, class_flows_of(self, row));
        wd_segment_pair_add_move(list, pair, range.most * self->moves[row], paid);
        for (int32_t i = 0; range.least < range.most && i < pair->length[0] + pair->length[1];
             i++) {
            parts[wd_segment_pair_side(list, pair, 0)[i]] = true;
        }
    }
    double negligible = NEGLIGIBLE_TRADE * toll_factors(self->workspace, NULL).most;
    for (int32_t arc = 0; arc < self->workspace->problem.graph.arc_count; arc++) {
        parts[arc] |= fabs(paid[arc]) > negligible;
    }
    return WD_OK;
}

wd_status wd_find_parting_tolls(wd_workspace *workspace, bool *parts) {
    factor_range range = toll_factors(workspace, NULL);
    if (range.least == range.most) {
        return WD_OK;
    }
    pair_system self = {.workspace = workspace};
    double *paid = WD_NEW(double, workspace->problem.graph.arc_count);
    wd_status status = paid ? mark_parting_tolls(&self, paid, parts) : WD_ERROR_MEMORY;
    release_system(&self);
    free(paid);
    return status;
}
