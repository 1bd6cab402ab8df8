/* Dense linear algebra: the library's only calls of LAPACK and the BLAS. Unlike those of the public
 * interface, matrices here are stored column by column. */
#ifndef FW_ALGEBRA_DENSE_H
#define FW_ALGEBRA_DENSE_H

#include <stdbool.h>
#include <stddef.h>

#include "frankwolfe/status.h"

/* Solves matrix * x = vector for a symmetric matrix, of which it reads the lower triangle.
 * Overwrites `vector` with x, and the matrix with its Cholesky factor. Returns false if the matrix
 * is not positive definite. */
bool fw_solve_definite(size_t size, double *matrix, double *vector);

/* Writes the `count` largest eigenvalues of a symmetric matrix, largest first, and their vectors
 * one after the other. Overwrites the matrix. Fails as fw_svd_compute does. */
fw_status fw_top_eigenpairs_of_dense(size_t size, double *matrix, size_t count, double *values,
                                     double *vectors);

/* matrix = left * diag(values) * right, with min(rows, columns) values, largest first. */
typedef struct {
    size_t count;
    double *values;
    double *left;  /* rows by count */
    double *right; /* count by columns */
} fw_svd;

/* Decomposes a matrix whose columns are `stride` apart, and overwrites it. Gives
 * FW_ERROR_NOT_FINITE for such an entry, FW_ERROR_MEMORY also if a side is too long for LAPACK, and
 * FW_ERROR_NUMERICAL if LAPACK fails. Release the result in every case. */
fw_status fw_svd_compute(fw_svd *svd, size_t rows, size_t columns, double *matrix, size_t stride);
void fw_svd_release(fw_svd *svd);

/* Writes the singular values, largest first, of a matrix with no fewer rows than columns, and its
 * right vectors one after the other. Jacobi's method keeps the small values exact however the
 * columns are scaled. Overwrites the matrix, and fails as fw_svd_compute does. */
fw_status fw_principal_axes(size_t rows, size_t columns, double *matrix, double *values,
                            double *vectors);

/* A factor of a matrix product. */
typedef struct {
    const double *values;
    size_t stride;   /* the distance between its columns as stored */
    bool transposed; /* whether the product uses its transpose */
} fw_operand;

/* product = left * right, where left is `rows` by `inner` and right is `inner` by `columns`, each
 * after any transposition. */
void fw_multiply_dense(size_t rows, size_t columns, size_t inner, fw_operand left, fw_operand right,
                       double *product);

#endif
