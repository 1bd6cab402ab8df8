/* The nuclear-norm ball and the spectrahedron, as the methods for them need to see them. */
#ifndef FW_ORACLES_MATRIX_SET_H
#define FW_ORACLES_MATRIX_SET_H

#include "algebra/low_rank.h"

struct fw_matrix_set {
    fw_cells cells; /* with its lists filled in */
    double radius;
    bool symmetric; /* the spectrahedron */
    size_t *lists;  /* what the cells point into */
};

static inline size_t fw_matrix_set_full_rank(const struct fw_matrix_set *set) {
    const fw_cells *cells = &set->cells;
    return cells->row_count < cells->column_count ? cells->row_count : cells->column_count;
}

/* product += scale * M * vector, or the same with M', where M has `values` in its cells. */
void fw_cells_apply(const fw_cells *cells, const double *values, double scale, const double *vector,
                    bool transposed, double *product);

/* The top singular triplets of a matrix. For a symmetric set, the top eigenpairs of its symmetric
 * part, with each vector on both sides. */
typedef struct {
    size_t count;
    double *values; /* largest first */
    double *left;
    double *right;
    double residual; /* a bound on the error of the first value */
} fw_spectrum;

/* Of base + scale * (the matrix with `values` in its cells), where `base` is diagonalised or NULL.
 * Finds fewer than `count` if the matrix has no more. A relative tolerance of 0 is as exact as
 * rounding allows. Release the spectrum either way. */
fw_status fw_spectrum_find(fw_spectrum *spectrum, const struct fw_matrix_set *set,
                           const fw_low_rank *base, const double *values, double scale,
                           size_t count, double tolerance);
void fw_spectrum_release(fw_spectrum *spectrum);

/* Writes weight * left[index] * right[index]'. */
fw_status fw_spectrum_atom(const fw_spectrum *spectrum, const struct fw_matrix_set *set,
                           size_t index, double weight, fw_atom *atom);

#endif
