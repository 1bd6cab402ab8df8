/* The two matrix sets, the nuclear-norm ball and the spectrahedron, and the partial spectral
 * decomposition that their oracle and the rank-k method share. The solver's coordinates on such a
 * set are the listed cells of the matrix, so a gradient is a sparse matrix. */
#ifndef FW_ORACLES_MATRIX_SET_H
#define FW_ORACLES_MATRIX_SET_H

#include "algebra/low_rank.h"

struct fw_matrix_set {
    fw_cells cells; /* always with explicit row and column lists */
    double radius;  /* the bound on the nuclear norm, or the trace */
    bool symmetric; /* true for the spectrahedron */
    bool dense;     /* the cells are all of the matrix, row by row */
    size_t *lists;  /* owns the two lists of `cells` */
};

/* Returns the largest rank that a matrix of the set can have. */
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
    double *values;  /* largest first */
    double *left;    /* `count` vectors of row_count entries, one after the other */
    double *right;   /* likewise, of column_count entries */
    double residual; /* a bound on the error of the first value */
} fw_spectrum;

/* Finds the top `count` triplets of base + scale * (the matrix with `values` in its cells), where
 * `base` is diagonalised or NULL. Finds fewer if the matrix has no more. The tolerance is relative,
 * and 0 is as exact as rounding allows. Fails as fw_top_eigenpairs does. Release the spectrum in
 * every case. */
fw_status fw_spectrum_find(fw_spectrum *spectrum, const struct fw_matrix_set *set,
                           const fw_low_rank *base, const double *values, double scale,
                           size_t count, double tolerance);
void fw_spectrum_release(fw_spectrum *spectrum);

/* Sets the atom to weight * left[index] * right[index]'. Fails only when memory runs out. */
fw_status fw_spectrum_atom(const fw_spectrum *spectrum, const struct fw_matrix_set *set,
                           size_t index, double weight, fw_atom *atom);

#endif
