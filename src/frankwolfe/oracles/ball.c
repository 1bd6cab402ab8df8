/* The l_p ball. For 1 < p < infinity the oracle has a closed form. The two ends are polytopes, and
 * are handed to simplex.c (p = 1) and box.c (p = infinity). */
#include <stdlib.h>

#include "core/memory.h"
#include "core/plugins.h"
#include "core/vector.h"
#include "oracles/simplex.h"

typedef struct {
    size_t dimension;
    double p;
    double radius;
} ball;

/* By Hölder's inequality, the minimiser s has the signs opposite to the direction's, and |s_i| in
 * proportion to |direction_i|^(1 / (p - 1)). Dividing by the largest entry first keeps the powers
 * in range. `sum` adds up |s_i|^p, for scaling s to the radius. */
static fw_status minimize(void *state, const double *direction, fw_atom *vertex) {
    const ball *self = state;
    double *point = fw_atom_make_dense(vertex);
    if (!point) {
        return FW_ERROR_MEMORY;
    }
    double largest = fw_vector_max_norm(self->dimension, direction);
    if (largest == 0) {
        return FW_OK;
    }
    double sum = 0;
    for (size_t i = 0; i < self->dimension; i++) {
        double share = fabs(direction[i]) / largest;
        double size = self->p == 2 ? share : pow(share, 1 / (self->p - 1));
        sum += size * share;
        point[i] = -copysign(size, direction[i]);
    }
    fw_vector_scale(self->dimension, self->radius / pow(sum, 1 / self->p), point);
    return FW_OK;
}

/* |point|_p - radius. Its gradient has the point's signs, and the sizes (|point_i| / norm)^(p - 1).
 */
static fw_status constraint(void *state, const double *point, double *value, double *gradient) {
    const ball *self = state;
    double largest = fw_vector_max_norm(self->dimension, point);
    *value = -self->radius;
    if (largest == 0) {
        fw_vector_clear(self->dimension, gradient);
        return FW_OK;
    }
    double sum = 0;
    for (size_t i = 0; i < self->dimension; i++) {
        double share = fabs(point[i]) / largest;
        double size = self->p == 2 ? share : pow(share, self->p - 1);
        sum += size * share;
        gradient[i] = copysign(size, point[i]);
    }
    double root = pow(sum, 1 / self->p);
    fw_vector_scale(self->dimension, root / sum, gradient);
    *value += largest * root;
    return FW_OK;
}

static fw_status create_cube(size_t dimension, double radius, fw_oracle **oracle) {
    *oracle = NULL;
    double *bounds = FW_NEW(double, 2 * dimension);
    if (!bounds) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < dimension; i++) {
        bounds[i] = -radius;
        bounds[dimension + i] = radius;
    }
    fw_status status = fw_oracle_create_box(dimension, bounds, bounds + dimension, oracle);
    free(bounds);
    return status;
}

fw_status fw_oracle_create_ball(size_t dimension, double p, double radius, fw_oracle **oracle) {
    if (p == 1) {
        return fw_oracle_create_l1_ball(dimension, radius, oracle);
    }
    if (p == INFINITY) {
        return create_cube(dimension, radius, oracle);
    }
    ball *self = FW_NEW(ball, 1);
    if (self) {
        *self = (ball){dimension, p, radius};
    }
    const fw_oracle prototype = {.dimension = dimension,
                                 .state = self,
                                 .minimize = minimize,
                                 .release = free,
                                 .constraint = constraint};
    return fw_oracle_adopt(
        prototype, fw_status_of(dimension > 0 && p > 1 && fw_is_finite_nonnegative(radius), self),
        oracle);
}
