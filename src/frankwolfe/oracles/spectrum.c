/* The top singular triplets or eigenpairs of a matrix M that is a sparse matrix plus a low-rank
 * one. M is never formed: the eigensolver needs only its products with vectors. For the
 * nuclear-norm ball it works on the smaller of M'M and MM', and for the spectrahedron on the
 * symmetric part of M. The interface is in matrix_set.h. */
#include <math.h>
#include <stdlib.h>

#include "algebra/eigen.h"
#include "core/memory.h"
#include "core/try.h"
#include "core/vector.h"
#include "oracles/matrix_set.h"

/* The tightest relative tolerance on the residual. An isolated value is then off by about the
 * square of this, and one within a cluster by about this much. */
static const double EXACT_TOLERANCE = 1e-11;

typedef struct {
    const struct fw_matrix_set *set;
    const fw_low_rank *base; /* the low-rank term, or NULL */
    double *values;          /* the sparse term, by cell, divided by `size` */
    /* A bound on the norm of M, which M is divided by so that products stay in range. */
    double size;
    bool wide; /* M has more columns than rows, so its left vectors are the shorter ones */
    double *intermediate; /* scratch: the first of two products */
} sparse_plus_low_rank;

void fw_cells_apply(const fw_cells *cells, const double *values, double scale, const double *vector,
                    bool transposed, double *product) {
    const size_t *to = transposed ? cells->columns : cells->rows;
    const size_t *from = transposed ? cells->rows : cells->columns;
    for (size_t cell = 0; cell < cells->count; cell++) {
        product[to[cell]] += scale * values[cell] * vector[from[cell]];
    }
}

/* Adds the same product for a dense set, several times as fast without the lists of cells. */
static void apply_dense(const fw_cells *cells, const double *values, const double *vector,
                        bool transposed, double *product) {
    size_t width = cells->column_count;
    for (size_t row = 0; row < cells->row_count; row++) {
        if (transposed) {
            fw_vector_add_scaled(width, product, vector[row], values + row * width, product);
        } else {
            product[row] += fw_vector_quick_dot(width, values + row * width, vector);
        }
    }
}

static size_t image_length(const sparse_plus_low_rank *self, bool transposed) {
    return transposed ? self->set->cells.column_count : self->set->cells.row_count;
}

/* Writes (M / size) * vector, or the same with the transpose. */
static void apply(const sparse_plus_low_rank *self, const double *vector, bool transposed,
                  double *product) {
    fw_vector_clear(image_length(self, transposed), product);
    if (self->set->dense) {
        apply_dense(&self->set->cells, self->values, vector, transposed, product);
    } else {
        fw_cells_apply(&self->set->cells, self->values, 1, vector, transposed, product);
    }
    for (size_t k = 0; self->base && k < self->base->left.count; k++) {
        const fw_basis *from = transposed ? &self->base->left : &self->base->right;
        const fw_basis *to = transposed ? &self->base->right : &self->base->left;
        double part = fw_low_rank_value(self->base, k) / self->size *
                      fw_vector_quick_dot(from->length, fw_basis_vector(from, k), vector);
        fw_vector_add_scaled(to->length, product, part, fw_basis_vector(to, k), product);
    }
}

/* Applies M'M, or MM' for a wide matrix. */
static void apply_gram(const void *state, const double *vector, double *product) {
    const sparse_plus_low_rank *self = state;
    apply(self, vector, self->wide, self->intermediate);
    apply(self, self->intermediate, !self->wide, product);
}

/* Applies (M + M') / 2 + I. The shift by I keeps the top eigenvalue away from 0, where a relative
 * tolerance could not be met. */
static void apply_symmetric(const void *state, const double *vector, double *product) {
    const sparse_plus_low_rank *self = state;
    apply(self, vector, false, product);
    apply(self, vector, true, self->intermediate);
    for (size_t i = 0; i < image_length(self, false); i++) {
        product[i] = (product[i] + self->intermediate[i]) / 2 + vector[i];
    }
}

/* Returns the sparse term's Frobenius norm, summed so that no square overflows, plus the low-rank
 * term's largest singular value. */
static double bound_on_norm(const sparse_plus_low_rank *self) {
    double sum = 0;
    for (size_t cell = 0; cell < self->set->cells.count; cell++) {
        sum += fabs(self->values[cell]);
    }
    double squares = 0;
    for (size_t cell = 0; sum > 0 && cell < self->set->cells.count; cell++) {
        double share = self->values[cell] / sum;
        squares += share * share;
    }
    double largest =
        self->base && self->base->left.count > 0 ? fw_low_rank_value(self->base, 0) : 0;
    return sum * sqrt(squares) + largest;
}

/* Multiplies the cells' values by `scale`, finds `size` and divides them by it. Multiplying by 1 /
 * size instead could overflow. */
static fw_status normalize(sparse_plus_low_rank *self, double scale) {
    size_t count = self->set->cells.count;
    fw_vector_scale(count, scale, self->values);
    self->size = bound_on_norm(self);
    for (size_t cell = 0; self->size > 0 && cell < count; cell++) {
        self->values[cell] /= self->size;
    }
    return isfinite(self->size) ? FW_OK : FW_ERROR_NOT_FINITE;
}

/* Returns |vector - scale * other|, and overwrites `vector` with that difference. */
static double distance_between(size_t length, double *vector, double scale, const double *other) {
    fw_vector_add_scaled(length, vector, -scale, other, vector);
    return sqrt(fw_vector_quick_dot(length, vector, vector));
}

static fw_status find_eigenpairs(fw_spectrum *spectrum, const sparse_plus_low_rank *self,
                                 double tolerance) {
    size_t length = image_length(self, false);
    FW_TRY(fw_top_eigenpairs((fw_operator){length, apply_symmetric, self}, spectrum->count,
                             tolerance, spectrum->values, spectrum->left));
    apply_symmetric(self, spectrum->left, spectrum->right);
    spectrum->residual =
        self->size * distance_between(length, spectrum->right, spectrum->values[0], spectrum->left);
    fw_vector_copy(spectrum->count * length, spectrum->left, spectrum->right);
    for (size_t k = 0; k < spectrum->count; k++) {
        spectrum->values[k] = (spectrum->values[k] - 1) * self->size;
    }
    return FW_OK;
}

/* The eigenvectors of the Gram matrix are the singular vectors of the shorter side. Multiplying one
 * by the matrix gives its partner on the longer side, times the singular value. */
static fw_status find_triplets(fw_spectrum *spectrum, const sparse_plus_low_rank *self,
                               double tolerance) {
    size_t short_length = image_length(self, !self->wide);
    size_t long_length = image_length(self, self->wide);
    double *short_side = self->wide ? spectrum->left : spectrum->right;
    double *long_side = self->wide ? spectrum->right : spectrum->left;
    FW_TRY(fw_top_eigenpairs((fw_operator){short_length, apply_gram, self}, spectrum->count,
                             tolerance, spectrum->values, short_side));
    for (size_t k = 0; k < spectrum->count; k++) {
        double *image = long_side + k * long_length;
        apply(self, short_side + k * short_length, self->wide, image);
        double value = sqrt(fw_vector_quick_dot(long_length, image, image));
        fw_vector_scale(long_length, value > 0 ? 1 / value : 0, image);
        spectrum->values[k] = value * self->size;
    }
    apply(self, long_side, !self->wide, self->intermediate);
    spectrum->residual =
        self->size * distance_between(short_length, self->intermediate,
                                      spectrum->values[0] / self->size, short_side);
    return FW_OK;
}

static fw_status decompose(fw_spectrum *spectrum, sparse_plus_low_rank *self, double scale,
                           double tolerance) {
    bool symmetric = self->set->symmetric;
    FW_TRY(normalize(self, scale));
    if (self->size == 0) {
        /* For the zero matrix every point of the set is optimal. The spectrahedron takes the first
         * unit vector, and the ball takes its centre. */
        spectrum->count = 1;
        spectrum->left[0] = spectrum->right[0] = symmetric;
        return FW_OK;
    }
    tolerance = fmax(tolerance, EXACT_TOLERANCE);
    return symmetric ? find_eigenpairs(spectrum, self, tolerance)
                     : find_triplets(spectrum, self, tolerance);
}

fw_status fw_spectrum_find(fw_spectrum *spectrum, const struct fw_matrix_set *set,
                           const fw_low_rank *base, const double *values, double scale,
                           size_t count, double tolerance) {
    const fw_cells *cells = &set->cells;
    count = count < fw_matrix_set_full_rank(set) ? count : fw_matrix_set_full_rank(set);
    *spectrum = (fw_spectrum){.count = count,
                              .values = FW_NEW(double, count),
                              .left = FW_NEW(double, count * cells->row_count),
                              .right = FW_NEW(double, count * cells->column_count)};
    sparse_plus_low_rank self = {.set = set,
                                 .base = base,
                                 .values = fw_vector_clone(cells->count, values),
                                 .wide = cells->row_count < cells->column_count,
                                 .intermediate =
                                     FW_NEW(double, cells->row_count + cells->column_count)};
    bool allocated =
        spectrum->values && spectrum->left && spectrum->right && self.values && self.intermediate;
    fw_status status = allocated ? decompose(spectrum, &self, scale, tolerance) : FW_ERROR_MEMORY;
    free(self.values);
    free(self.intermediate);
    return status;
}

void fw_spectrum_release(fw_spectrum *spectrum) {
    free(spectrum->values);
    free(spectrum->left);
    free(spectrum->right);
}

fw_status fw_spectrum_atom(const fw_spectrum *spectrum, const struct fw_matrix_set *set,
                           size_t index, double weight, fw_atom *atom) {
    size_t rows = set->cells.row_count;
    size_t columns = set->cells.column_count;
    double *vectors = fw_atom_make_rank_one(atom, &set->cells);
    if (!vectors) {
        return FW_ERROR_MEMORY;
    }
    fw_vector_add_scaled(rows, vectors, weight, spectrum->left + index * rows, vectors);
    fw_vector_copy(columns, spectrum->right + index * columns, vectors + rows);
    return FW_OK;
}
