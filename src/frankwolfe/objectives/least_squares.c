/* The objective |Ax - target|^2 / 2 + <linear, x>. Its gradient is A' * residual + linear, and its
 * Hessian A'A is applied as two sparse products, never formed. With an intercept the residual is
 * centred, which is the same as fitting the best constant term. */
#include "objectives/least_squares.h"

#include <stdlib.h>

#include "core/atom.h"
#include "core/memory.h"
#include "core/plugins.h"
#include "core/vector.h"
#include "objectives/combine.h"

/* The atoms whose products with another are found in one pass over that one's columns. */
enum {
    LANES = 16
};

typedef struct {
    const fw_matrix *matrix; /* A; borrowed */
    double *target;
    double *linear;
    bool intercept;
    double *residual; /* scratch, by row */
    fw_atom *image;   /* scratch: the matrix times a direction */
    double *images;   /* scratch, made on first use: LANES entries for each row */
} least_squares;

static void center(size_t count, double *vector) {
    double mean = 0;
    for (size_t i = 0; i < count; i++) {
        mean += vector[i] / (double)count;
    }
    for (size_t i = 0; i < count; i++) {
        vector[i] -= mean;
    }
}

static fw_status evaluate(void *state, const double *point, double *value, double *gradient) {
    const least_squares *self = state;
    size_t rows = self->matrix->rows.count;
    size_t columns = self->matrix->columns.count;
    fw_compressed_multiply(&self->matrix->rows, point, self->residual);
    fw_vector_add_scaled(rows, self->residual, -1, self->target, self->residual);
    if (self->intercept) {
        center(rows, self->residual);
    }
    *value = fw_vector_dot(rows, self->residual, self->residual) / 2 +
             fw_vector_dot(columns, self->linear, point);
    fw_compressed_multiply(&self->matrix->columns, self->residual, gradient);
    fw_vector_add_scaled(columns, gradient, 1, self->linear, gradient);
    return FW_OK;
}

static fw_status multiply(void *state, const fw_atom *vector, fw_atom *product) {
    const least_squares *self = state;
    FW_TRY(fw_combine_lines(&self->matrix->columns, vector, self->image));
    if (self->intercept) {
        size_t rows = self->matrix->rows.count;
        fw_vector_clear(rows, self->residual);
        fw_atom_add_to(self->image, 1, self->residual);
        center(rows, self->residual);
        FW_TRY(fw_atom_set(self->image, self->residual));
    }
    return fw_combine_lines(&self->matrix->rows, self->image, product);
}

bool fw_is_least_squares(const fw_objective *objective) {
    return objective->multiply == multiply;
}

static size_t column_of(const fw_atom *atom, size_t k) {
    return atom->form == FW_SPARSE ? atom->indices[k] : k;
}

/* Puts the matrix times the atom in one lane of the images. */
static void set_image(const least_squares *self, const fw_atom *atom, size_t lane) {
    size_t rows = self->matrix->rows.count;
    fw_vector_clear(rows, self->residual);
    for (size_t k = 0; k < atom->count; k++) {
        fw_compressed_add_to(&self->matrix->columns, column_of(atom, k), atom->values[k],
                             self->residual);
    }
    if (self->intercept) {
        center(rows, self->residual);
    }
    for (size_t i = 0; i < rows; i++) {
        self->images[i * LANES + lane] = self->residual[i];
    }
}

/* Adds to each lane of `sums` the inner product of its image with the matrix times the atom. */
static void add_products(const least_squares *self, const fw_atom *atom, double *sums) {
    const fw_compressed *columns = &self->matrix->columns;
    for (size_t k = 0; k < atom->count; k++) {
        size_t column = column_of(atom, k);
        double parts[LANES] = {0};
        for (size_t at = columns->first[column]; at < columns->first[column + 1]; at++) {
            const double *row = self->images + columns->indices[at] * LANES;
            double value = columns->values[at];
#pragma omp simd
            for (size_t lane = 0; lane < LANES; lane++) {
                parts[lane] += value * row[lane];
            }
        }
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += atom->values[k] * parts[lane];
        }
    }
}

fw_status fw_least_squares_products(const fw_objective *objective, const fw_active_set *set,
                                    size_t first, size_t stride, double *products) {
    least_squares *self = objective->state;
    self->images = self->images ? self->images : FW_NEW(double, self->matrix->rows.count *LANES);
    if (!self->images) {
        return FW_ERROR_MEMORY;
    }
    for (; first < set->count; first += LANES) {
        size_t end = first + LANES < set->count ? first + LANES : set->count;
        for (size_t i = first; i < end; i++) {
            set_image(self, set->members[i].atom, i - first);
        }
        for (size_t j = 0; j < end; j++) {
            double sums[LANES] = {0};
            add_products(self, set->members[j].atom, sums);
            for (size_t i = j > first ? j : first; i < end; i++) {
                products[i * stride + j] = products[j * stride + i] = sums[i - first];
            }
        }
    }
    return FW_OK;
}

static void release(void *state) {
    least_squares *self = state;
    free(self->target);
    free(self->linear);
    free(self->residual);
    free(self->images);
    fw_atom_destroy(self->image);
    free(self);
}

fw_status fw_objective_create_least_squares(const fw_matrix *matrix, const double *target,
                                            const double *linear, bool intercept,
                                            fw_objective **objective) {
    least_squares *self = FW_NEW(least_squares, 1);
    if (self) {
        *self = (least_squares){.matrix = matrix,
                                .target = fw_vector_clone(matrix->rows.count, target),
                                .linear = fw_vector_clone(matrix->columns.count, linear),
                                .intercept = intercept,
                                .residual = FW_NEW(double, matrix->rows.count),
                                .image = fw_atom_create(matrix->rows.count)};
    }
    const fw_objective prototype = {.dimension = matrix->columns.count,
                                    .state = self,
                                    .evaluate = evaluate,
                                    .multiply = multiply,
                                    .release = release};
    bool allocated = self && self->target && self->linear && self->residual && self->image;
    return fw_objective_adopt(prototype, fw_status_of(true, allocated), objective);
}
