/* Conditional gradient sliding (survey, section 1; Lan and Zhou, 2016): Nesterov's accelerated
 * method, with classic steps in place of its projection. From the point y and a centre x, step k is
 *
 *     z  = y + gamma (x - y),                                      gamma = 3 / (k + 2),
 *     x' = argmin <gradient(z), u> + beta |u - x|^2 / 2 on the set,  beta = 3 L / (k + 1),
 *     y' = z + gamma (x' - x).
 *
 * x' need only have a gap of L D^2 / (k (k + 1)), which takes at most 18 k calls of the oracle and
 * no gradient. Then f - f* <= 15 L D^2 / (2 (k + 1) (k + 2)) for a convex f. Here L comes from
 * backtracking, and the diameter D is the longest distance to a vertex so far. */
#include <math.h>
#include <stdlib.h>

#include "core/vector.h"
#include "iterate/line.h"
#include "iterate/smoothness.h"
#include "iterate/vertices.h"
#include "methods/methods.h"

enum {
    CALLS_PER_STEP = 18
};

typedef struct {
    fw_smoothness smoothness;
    size_t steps; /* k, since the last restart */
    double squared_diameter;
    double *centre;   /* x */
    double *next;     /* x' */
    double *costs;    /* the gradient of the problem for x' */
    double vectors[]; /* the storage of the three vectors above */
} slide;

static void *create_slide(const fw_solver *solver) {
    size_t dimension = solver->dimension;
    slide *self = calloc(1, sizeof *self + 3 * dimension * sizeof(double));
    if (self) {
        self->smoothness.only_rises = true;
        self->centre = self->vectors;
        self->next = self->vectors + dimension;
        self->costs = self->vectors + 2 * dimension;
    }
    return self;
}

static double gamma_of(const slide *self) {
    return 3 / ((double)self->steps + 2);
}

/* Takes one exact classic step on the problem for x', and writes the gap before it. */
static fw_status improve_centre(fw_solver *solver, slide *self, double beta, double *gap) {
    size_t dimension = solver->dimension;
    double *edge = fw_tracked_all(&solver->direction);
    for (size_t i = 0; i < dimension; i++) {
        self->costs[i] = solver->gradient[i] + beta * (self->next[i] - self->centre[i]);
        edge[i] = -self->next[i];
    }
    FW_TRY(fw_find_vertex_for(solver, self->costs));
    fw_atom_add_to(solver->blocks->vertex, 1, edge);
    double squared_length = fw_vector_quick_dot(dimension, edge, edge);
    self->squared_diameter = fmax(self->squared_diameter, squared_length);
    *gap = -fw_vector_dot(dimension, self->costs, edge);
    if (*gap > 0) {
        double step = fmin(1, *gap / (beta * squared_length));
        fw_vector_add_scaled(dimension, self->next, step, edge, self->next);
    }
    return FW_OK;
}

/* Proposes the step from z to y'. Unless f is a quadratic, a curvature that is measured by slopes
 * bounds its values only with twice that constant. */
static fw_status propose_slide(fw_solver *solver, double estimate, double *bend) {
    slide *self = solver->method_state;
    double k = (double)self->steps;
    double constant = solver->objective->multiply ? estimate : 2 * estimate;
    fw_vector_copy(solver->dimension, self->centre, self->next);
    for (size_t call = 0; call < CALLS_PER_STEP * self->steps; call++) {
        double gap = 0;
        FW_TRY(improve_centre(solver, self, 3 * constant / (k + 1), &gap));
        if (!(gap > constant * self->squared_diameter / (k * (k + 1)))) {
            break;
        }
    }
    double *direction = fw_tracked_all(&solver->direction);
    fw_vector_add_scaled(solver->dimension, self->next, -1, self->centre, direction);
    fw_vector_scale(solver->dimension, gamma_of(self), direction);
    *bend = 0;
    return FW_OK;
}

/* Moves from y to z, which need not descend, and writes whether they differ. */
static fw_status move_towards_centre(fw_solver *solver, const slide *self, bool *moved) {
    double *direction = fw_tracked_all(&solver->direction);
    fw_vector_add_scaled(solver->dimension, self->centre, -1, solver->point.values, direction);
    *moved = fw_vector_max_norm(solver->dimension, direction) > 0;
    if (*moved) {
        fw_solver_line along;
        FW_TRY(fw_line_prepare(solver, 1, &along));
        fw_line_move(&along, gamma_of(self));
    }
    return fw_refresh_gradient(solver, false);
}

static fw_status advance(fw_solver *solver) {
    slide *self = solver->method_state;
    if (self->smoothness.estimate == 0) {
        self->steps = 0;
        fw_vector_copy(solver->dimension, solver->point.values, self->centre);
        FW_TRY(fw_guess_smoothness(solver, &self->smoothness));
    }
    self->steps++;
    bool moved = false;
    FW_TRY(move_towards_centre(solver, self, &moved));
    FW_TRY(fw_backtrack(solver, &self->smoothness, propose_slide));
    if (solver->iterate.step > 0) {
        fw_vector_copy(solver->dimension, self->next, self->centre);
        moved = true;
    }
    solver->iterate.step = moved ? gamma_of(self) : 0;
    return FW_OK;
}

const fw_method_traits FW_SLIDING = {.name = "sliding",
                                     .advance = advance,
                                     .create_state = create_slide,
                                     .release_state = free,
                                     .takes_no_step_rule = true};
