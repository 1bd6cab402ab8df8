/* Gradient steps with orthographic retractions, on a set with a smooth boundary (survey, section
 * 6.1; Rinaldi and Zeffiro, 2020). At a point x of the boundary with the outward normal n, the step
 * u is -gradient / L less any outward part. If x + u is outside the set, the next point is
 *
 *     x + u - depth * n,   for the least depth that reaches the set.
 *
 * From a point inside, the step is cut short at the boundary. The oracle's `constraint` describes
 * the set, and its vertex serves only for the gap and as a last resort. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "core/vector.h"
#include "iterate/smoothness.h"
#include "methods/methods.h"

enum {
    MAX_NEWTON_STEPS = 50
};

/* A point is on the boundary if it is within this share of its own length from it. */
static const double ON_BOUNDARY = 1e-12;

typedef struct {
    fw_smoothness smoothness;
    bool on_boundary;
    double *outward;  /* a unit vector: n on the boundary, and along -gradient inside */
    double *target;   /* the next point */
    double *normal;   /* scratch: the constraint's gradient there */
    double vectors[]; /* the storage of the three vectors above */
} retraction;

static void *create_retraction(const fw_solver *solver) {
    size_t dimension = solver->dimension;
    retraction *self = calloc(1, sizeof *self + 3 * dimension * sizeof(double));
    if (self) {
        self->outward = self->vectors;
        self->target = self->vectors + dimension;
        self->normal = self->vectors + 2 * dimension;
    }
    return self;
}

static double length_of(size_t dimension, const double *vector) {
    return sqrt(fw_vector_quick_dot(dimension, vector, vector));
}

/* Writes the constraint at `point`, and the change in it from moving by the point's own length,
 * which is the scale of its rounding. Leaves its gradient in self->normal. */
static fw_status evaluate_constraint(const fw_solver *solver, const double *point, double *level,
                                     double *scale) {
    retraction *self = solver->method_state;
    FW_TRY(solver->oracle->constraint(solver->oracle->state, point, level, self->normal));
    *scale = length_of(solver->dimension, self->normal) * length_of(solver->dimension, point);
    return isnan(*level) ? FW_ERROR_NOT_FINITE : FW_OK;
}

/* Moves the target against `outward` into the set, and writes how far, or infinity if that line
 * misses the set. The constraint is convex, so Newton's method never passes the first root. */
static fw_status retract(const fw_solver *solver, retraction *self, double *depth) {
    *depth = 0;
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
        double level = 0;
        double scale = 0;
        FW_TRY(evaluate_constraint(solver, self->target, &level, &scale));
        if (isfinite(scale) && level <= 2 * DBL_EPSILON * scale) {
            return FW_OK;
        }
        double step = level / fw_vector_dot(solver->dimension, self->normal, self->outward);
        if (!(step > 0 && isfinite(step))) {
            break;
        }
        fw_vector_add_scaled(solver->dimension, self->target, -step, self->outward, self->target);
        *depth += step;
    }
    *depth = INFINITY;
    return FW_OK;
}

/* The retraction gives up depth * <-gradient, n> of the step's gain, as a curvature of twice that
 * over |u|^2 would. */
static fw_status propose_retraction(fw_solver *solver, double estimate, double *bend) {
    retraction *self = solver->method_state;
    size_t dimension = solver->dimension;
    double *direction = fw_tracked_all(&solver->direction);
    double pressure =
        self->on_boundary ? fmax(0, -fw_vector_dot(dimension, solver->gradient, self->outward)) : 0;
    fw_vector_add_scaled(dimension, solver->gradient, pressure, self->outward, direction);
    fw_vector_scale(dimension, -1 / estimate, direction);
    double squared_length = fw_vector_quick_dot(dimension, direction, direction);
    fw_vector_add_scaled(dimension, solver->point.values, 1, direction, self->target);
    double depth = 0;
    FW_TRY(retract(solver, self, &depth));
    *bend = depth > 0 ? 2 * depth * pressure / squared_length : 0;
    fw_vector_add_scaled(dimension, self->target, -1, solver->point.values, direction);
    return FW_OK;
}

static fw_status advance(fw_solver *solver) {
    retraction *self = solver->method_state;
    size_t dimension = solver->dimension;
    double level = 0;
    double scale = 0;
    FW_TRY(evaluate_constraint(solver, solver->point.values, &level, &scale));
    self->on_boundary = scale > 0 && level >= -ON_BOUNDARY * scale;
    fw_vector_copy(dimension, self->on_boundary ? self->normal : solver->gradient, self->outward);
    double factor = (self->on_boundary ? 1 : -1) / length_of(dimension, self->outward);
    if (!isfinite(factor)) {
        return fw_step_towards_vertex(solver);
    }
    fw_vector_scale(dimension, factor, self->outward);
    FW_TRY(fw_guess_smoothness(solver, &self->smoothness));
    FW_TRY(fw_backtrack(solver, &self->smoothness, propose_retraction));
    return solver->iterate.step > 0 ? FW_OK : fw_step_towards_vertex(solver);
}

const fw_method_traits FW_RETRACTION = {.name = "retraction",
                                        .advance = advance,
                                        .create_state = create_retraction,
                                        .release_state = free,
                                        .takes_no_step_rule = true};
