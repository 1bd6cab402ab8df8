/* Solves B' D B y = B' g on the joint step's matrix, and adds up v = B y by class. */
#include "equilibrium/derivatives/adjoint.h"

#include <math.h>

#include "equilibrium/bush/segment_matrix.h"
#include "equilibrium/derivatives/balanced_pairs.h"
#include "equilibrium/derivatives/conjugate_residuals.h"
#include "equilibrium/derivatives/total_gradient.h"

static const double TOLERANCE = 1e-10;

enum {
    MAX_ITERATIONS = 1000
};

typedef struct {
    wd_workspace *workspace;
    wd_price *prices; /* by arc, with the true slopes */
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

/* Finds the balanced segment pairs, and makes their matrix and the vectors by row. */
static wd_status state_system(pair_system *self, const double *per_total) {
    const wd_problem *problem = &self->workspace->problem;
    wd_segment_pair_list *list = &self->pairs.pool.list;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_arc_time time =
            wd_problem_time(problem, arc, wd_problem_total(problem, self->workspace->flows, arc));
        self->prices[arc] = (wd_price){time.value + problem->classes[0].charges[arc], time.slope};
    }
    WD_TRY(wd_find_balanced_pairs(&self->pairs, self->workspace, self->prices));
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
        self->right_side[row] =
            sum_on_side(list, pair, 1, per_total) - sum_on_side(list, pair, 0, per_total);
        self->scales[row] = 1 / wd_price_segment_pair(self->prices, list, pair).slope;
    }
    return WD_OK;
}

/* Whether the classes with flow on a segment pair have different toll factors. */
static bool mixes_toll_factors(const wd_workspace *workspace, const double *class_flows) {
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < workspace->problem.class_count; i++) {
        double factor =
            wd_class_toll_factor(&workspace->scenario->classes.items[i], &workspace->settings);
        least = class_flows[i] > 0 ? fmin(least, factor) : least;
        most = class_flows[i] > 0 ? fmax(most, factor) : most;
    }
    return least < most;
}

/* Adds one row's move to the classes that use its segment pair. */
static void add_move(const pair_system *self, size_t row, wd_adjoint *adjoint) {
    const wd_problem *problem = &self->workspace->problem;
    const wd_segment_pair_list *list = &self->pairs.pool.list;
    const wd_segment_pair *pair = self->matrix.rows.items[row].pair;
    const double *class_flows =
        self->pairs.class_flows.items + (size_t)(pair - list->pairs.items) * problem->class_count;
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
    if (mixes_toll_factors(self->workspace, class_flows)) {
        for (int32_t i = 0; i < pair->length[0] + pair->length[1]; i++) {
            adjoint->mixes_toll_factors[wd_segment_pair_side(list, pair, 0)[i]] = true;
        }
    }
}

static wd_status solve(pair_system *self, const double *per_flow, wd_adjoint *adjoint) {
    const wd_problem *problem = &self->workspace->problem;
    WD_TRY(
        wd_find_total_gradient(self->workspace, per_flow, adjoint->per_total, &adjoint->residual));
    WD_TRY(state_system(self, adjoint->per_total));
    const wd_linear_system system = {
        self->matrix.rows.count, multiply, self, self->scales, TOLERANCE, MAX_ITERATIONS};
    double residual = 0;
    WD_TRY(wd_solve_by_conjugate_residuals(&system, self->right_side, self->moves, &residual));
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
                            .cost_shifts = WD_NEW(double, arc_count),
                            .mixes_toll_factors = WD_NEW(bool, arc_count)};
    pair_system self = {.workspace = workspace, .prices = WD_NEW(wd_price, arc_count)};
    wd_status status = adjoint->per_cost && adjoint->per_total && adjoint->cost_shifts &&
                               adjoint->mixes_toll_factors && self.prices
                           ? solve(&self, per_flow, adjoint)
                           : WD_ERROR_MEMORY;
    free(self.prices);
    wd_balanced_pairs_release(&self.pairs);
    wd_segment_matrix_release(&self.matrix);
    free(self.columns);
    free(self.right_side);
    return status;
}

void wd_adjoint_release(wd_adjoint *adjoint) {
    free(adjoint->per_cost);
    free(adjoint->per_total);
    free(adjoint->cost_shifts);
    free(adjoint->mixes_toll_factors);
}
