/* Boosted Frank-Wolfe (survey, section 6.1; Combettes and Pokutta, 2020). A matching pursuit builds
 * a direction d that is better aligned with -gradient than any one vertex gives. Each round asks
 * the oracle for the vertex v that best matches the residual r = -gradient - d, and adds
 *
 *     weight * (v - point),   with weight = <r, v - point> / |v - point|^2.
 *
 * Divided by the sum of the weights, d leads to a convex combination of vertices, so no atoms need
 * be kept. The first round gives the classic direction.
 *
 * That combination may lie close by, so a step that reaches it may gain little. A classic step
 * follows each such step, which keeps the classic method's rate. */
#include <math.h>
#include <stdlib.h>

#include "core/vector.h"
#include "iterate/line.h"
#include "iterate/vertices.h"
#include "methods/methods.h"

/* A round must raise the alignment by this share. The paper asks for an absolute gain, which ends
 * all boosting near an optimum on the boundary, where every alignment tends to 0. */
static const double MIN_GAIN = 1e-2;

enum {
    MAX_ROUNDS = 32
};

typedef struct {
    double *sum;      /* d */
    double *trial;    /* d after one more round */
    double *costs;    /* the negated residual, for the oracle */
    double weight;    /* the sum of the weights in d */
    double alignment; /* <-gradient, d> / |d| */
    bool cut_short;   /* the last step was boosted, and went as far as it could */
    double vectors[]; /* the storage of the three vectors above */
} pursuit;

static void *create_pursuit(const fw_solver *solver) {
    size_t dimension = solver->dimension;
    pursuit *self = calloc(1, sizeof *self + 3 * dimension * sizeof(double));
    if (self) {
        self->sum = self->vectors;
        self->trial = self->vectors + dimension;
        self->costs = self->vectors + 2 * dimension;
    }
    return self;
}

/* Adds the block's vertex to the pursuit, unless that gains too little. Returns whether it did. */
static bool add_vertex(fw_solver *solver, pursuit *self) {
    size_t dimension = solver->dimension;
    const fw_tracked *edge = &solver->direction;
    fw_direction_towards_vertex(solver, solver->blocks);
    double weight = -fw_tracked_dot(edge, self->costs) / fw_tracked_dot(edge, edge->values);
    fw_vector_add_scaled(dimension, self->sum, weight, edge->values, self->trial);
    double alignment = -fw_vector_dot(dimension, solver->gradient, self->trial) /
                       sqrt(fw_vector_quick_dot(dimension, self->trial, self->trial));
    if (!(weight > 0 && isfinite(alignment) && alignment > (1 + MIN_GAIN) * self->alignment)) {
        return false;
    }
    fw_vector_copy(dimension, self->trial, self->sum);
    fw_vector_add_scaled(dimension, solver->gradient, 1, self->sum, self->costs);
    self->weight += weight;
    self->alignment = alignment;
    return true;
}

static fw_status advance(fw_solver *solver) {
    pursuit *self = solver->method_state;
    if (self->cut_short) {
        self->cut_short = false;
        return fw_step_towards_vertex(solver);
    }
    size_t dimension = solver->dimension;
    fw_vector_clear(dimension, self->sum);
    fw_vector_copy(dimension, solver->gradient, self->costs);
    self->weight = self->alignment = 0;
    for (int round = 1; add_vertex(solver, self) && round < MAX_ROUNDS; round++) {
        FW_TRY(fw_find_vertex_for(solver, self->costs));
    }
    if (self->weight == 0) {
        return fw_step_towards_vertex(solver);
    }
    double *direction = fw_tracked_all(&solver->direction);
    for (size_t i = 0; i < dimension; i++) {
        direction[i] = self->sum[i] / self->weight;
    }
    FW_TRY(fw_take_step(solver, 1));
    self->cut_short = solver->iterate.step >= 1;
    return FW_OK;
}

const fw_method_traits FW_BOOSTED = {
    .name = "boosted", .advance = advance, .create_state = create_pursuit, .release_state = free};
