/* Frank-Wolfe with away steps for D-optimal design (Ahipasaoglu, Sun and Todd, 2008). A step
 * changes M by a matrix of rank one, so its length has a closed form, and all variances follow in
 * time count * size. The weights do not depend on the coordinate system, so the points are whitened
 * first, and their units and offsets cannot make M ill-conditioned. */
#include "problems/design.h"

#include <math.h>
#include <stdlib.h>

#include "algebra/dense.h"
#include "core/memory.h"
#include "core/try.h"
#include "core/vector.h"

/* A spread below this share of a coordinate's size is only rounding. */
static const double FLAT = 1e-13;

/* Computing afresh costs about `size` updates, and is done after this many times as many. */
enum {
    UPDATES_PER_SIZE = 20
};

static double *column_of(const fw_design *self, size_t index) {
    return self->lifted + index * self->count;
}

/* Writes <q, vector> for each point to by_point. */
static void project_points(const fw_design *self, const double *vector) {
    fw_vector_clear(self->count, self->by_point);
    for (size_t j = 0; j < self->size; j++) {
        fw_vector_add_scaled(self->count, self->by_point, vector[j], column_of(self, j),
                             self->by_point);
    }
}

/* Makes a column orthogonal to those before it, with a mean square of 1, by two rounds of
 * Gram-Schmidt. Returns false if it depends on them. */
static bool whiten_column(fw_design *self, size_t index) {
    size_t count = self->count;
    double *column = column_of(self, index);
    double size = fw_vector_max_norm(count, column);
    fw_vector_add_scaled(count, column, -column[0], column_of(self, 0), column);
    for (size_t i = 0; size > 0 && i < count; i++) {
        column[i] /= size;
    }
    for (size_t k = 0; k < 2 * index; k++) {
        const double *earlier = column_of(self, k % index);
        double part = fw_vector_quick_dot(count, earlier, column) / (double)count;
        fw_vector_add_scaled(count, column, -part, earlier, column);
    }
    double spread = sqrt(fw_vector_quick_dot(count, column, column) / (double)count);
    if (spread <= FLAT) {
        return false;
    }
    fw_vector_scale(count, 1 / spread, column);
    self->log_scale += 2 * (log(size) + log(spread));
    return true;
}

/* Returns the point with the largest variance. */
static size_t farthest_point(const fw_design *self) {
    size_t farthest = 0;
    for (size_t i = 1; i < self->count; i++) {
        farthest = self->variances[i] > self->variances[farthest] ? i : farthest;
    }
    return farthest;
}

/* Gives equal weights to `size` points, each the farthest from the span of those before it. From
 * equal weights on all points, it would take a step to drop each inner one. Meanwhile `variances`
 * holds the squared distances from the span, and `work` a basis of it. */
static void choose_simplex(const fw_design *self, double *weights) {
    size_t size = self->size;
    for (size_t at = 0; at < size * self->count; at++) {
        self->variances[at % self->count] += self->lifted[at] * self->lifted[at];
    }
    for (size_t k = 0; k < size; k++) {
        size_t chosen = farthest_point(self);
        weights[chosen] = 1 / (double)size;
        double *axis = self->work + k * size;
        for (size_t j = 0; j < size; j++) {
            axis[j] = column_of(self, j)[chosen];
        }
        for (const double *earlier = self->work; earlier < axis; earlier += size) {
            fw_vector_add_scaled(size, axis, -fw_vector_dot(size, earlier, axis), earlier, axis);
        }
        fw_vector_scale(size, 1 / sqrt(fw_vector_dot(size, axis, axis)), axis);
        project_points(self, axis);
        for (size_t i = 0; i < self->count; i++) {
            self->variances[i] -= self->by_point[i] * self->by_point[i];
        }
    }
}

/* matrix += scale * vector * vector' */
static void add_outer_product(size_t size, double scale, const double *vector, double *matrix) {
    for (size_t j = 0; j < size; j++) {
        double *column = matrix + j * size;
        fw_vector_add_scaled(size, column, scale * vector[j], vector, column);
    }
}

/* Adds scale * vector * vector' to the inverse, and its effect to the variances. */
static void add_to_inverse(const fw_design *self, double scale, const double *vector) {
    add_outer_product(self->size, scale, vector, self->inverse);
    project_points(self, vector);
    for (size_t i = 0; i < self->count; i++) {
        self->variances[i] += scale * self->by_point[i] * self->by_point[i];
    }
}

/* Computes the inverse, the variances and the determinant from the eigenpairs of M. */
static fw_status refresh(fw_design *self, const double *weights) {
    size_t size = self->size;
    double *values = self->work + size * size;
    fw_vector_clear(size * size, self->inverse);
    for (size_t i = 0; i < self->count; i++) {
        if (weights[i] > 0) {
            for (size_t j = 0; j < size; j++) {
                self->work[j] = column_of(self, j)[i];
            }
            add_outer_product(size, weights[i], self->work, self->inverse);
        }
    }
    FW_TRY(fw_top_eigenpairs_of_dense(size, self->inverse, size, values, self->work));
    fw_vector_clear(size * size, self->inverse);
    fw_vector_clear(self->count, self->variances);
    self->log_det = self->log_scale;
    self->updates = 0;
    for (size_t k = 0; k < size; k++) {
        add_to_inverse(self, 1 / values[k], self->work + k * size);
        self->log_det += log(values[k]);
    }
    return values[size - 1] > 0 ? FW_OK : FW_ERROR_NUMERICAL;
}

fw_status fw_design_start(fw_design *design, const fw_matrix *points, double *weights) {
    size_t count = design->count = points->rows.count;
    size_t size = design->size = points->columns.count + 1;
    design->lifted = fw_allocate(count, size * sizeof(double));
    design->inverse = fw_allocate(size, size * sizeof(double));
    design->work = fw_allocate(size + 1, size * sizeof(double));
    design->variances = FW_NEW(double, count);
    design->by_point = FW_NEW(double, count);
    if (!design->lifted || !design->inverse || !design->work || !design->variances ||
        !design->by_point) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        design->lifted[i] = 1;
    }
    for (size_t j = 1; j < size; j++) {
        fw_compressed_add_to(&points->columns, j - 1, 1, column_of(design, j));
        if (!whiten_column(design, j)) {
            return FW_ERROR_ARGUMENT;
        }
    }
    if (!isfinite(design->log_scale)) {
        return FW_ERROR_NOT_FINITE;
    }
    choose_simplex(design, weights);
    return refresh(design, weights);
}

void fw_design_release(fw_design *design) {
    free(design->lifted);
    free(design->inverse);
    free(design->variances);
    free(design->by_point);
    free(design->work);
}

fw_status fw_design_evaluate(void *state, const double *weights, double *value, double *gradient) {
    const fw_design *self = state;
    (void)weights;
    *value = -self->log_det;
    for (size_t i = 0; i < self->count; i++) {
        gradient[i] = -self->variances[i];
    }
    return FW_OK;
}

/* The variances' weighted mean is `size`, and at the optimum none is above it. Returns the point
 * that is farthest above it, or the one with weight that is farther below. */
static size_t choose_point(const fw_design *self, const double *weights) {
    size_t chosen = farthest_point(self);
    double limit = 2 * (double)self->size - self->variances[chosen];
    for (size_t i = 0; self->steps_away && i < self->count; i++) {
        if (weights[i] > 0 && self->variances[i] < limit) {
            limit = self->variances[i];
            chosen = i;
        }
    }
    return chosen;
}

/* Follows M to (1 - step) M + step q q', by the Sherman-Morrison formula. */
static void update(fw_design *self, size_t point, double step) {
    size_t size = self->size;
    double growth = 1 - step + step * self->variances[point];
    fw_vector_clear(size, self->work);
    for (size_t j = 0; j < size; j++) {
        fw_vector_add_scaled(size, self->work, column_of(self, j)[point], self->inverse + j * size,
                             self->work);
    }
    add_to_inverse(self, -step / growth, self->work);
    fw_vector_scale(size * size, 1 / (1 - step), self->inverse);
    fw_vector_scale(self->count, 1 / (1 - step), self->variances);
    self->log_det += (double)(size - 1) * log1p(-step) + log(growth);
}

/* The weights become (1 - step) u + step e, where a negative step leads away from the point. */
fw_status fw_design_improve(void *state, const fw_iterate *iterate, double *weights, bool *moved) {
    fw_design *self = state;
    (void)iterate;
    size_t point = choose_point(self, weights);
    double variance = self->variances[point];
    double dropping = -weights[point] / (1 - weights[point]);
    double exact = variance > 1 ? (variance / (double)self->size - 1) / (variance - 1) : dropping;
    double step = fmax(exact, dropping);
    *moved = 1 - step != 1 || step == dropping;
    if (!*moved) {
        return FW_OK;
    }
    fw_vector_scale(self->count, 1 - step, weights);
    weights[point] = step == dropping ? 0 : fmax(weights[point] + step, 0);
    if (++self->updates < UPDATES_PER_SIZE * self->size) {
        update(self, point, step);
        return FW_OK;
    }
    fw_vector_scale(self->count, 1 / fw_vector_l1_norm(self->count, weights), weights);
    return refresh(self, weights);
}
