/* The one home of LAPACK calls. Matrices here are stored column by column. Only LAPACKE's _work
 * routines are used, since the others print when memory runs out. */
#ifndef FW_ALGEBRA_DENSE_H
#define FW_ALGEBRA_DENSE_H

#include <stdbool.h>
#include <stddef.h>

#include "frankwolfe/status.h"

/* Overwrites `vector` with the solution, and the matrix with its Cholesky factor. False if it is
 * not positive definite. */
bool fw_solve_definite(size_t size, double *matrix, double *vector);

/* The `count` largest eigenvalues of a symmetric matrix, largest first, and their vectors one after
 * the other. Overwrites the matrix. */
fw_status fw_top_eigenpairs_of_dense(size_t size, double *matrix, size_t count, double *values,
                                     double *vectors);

/* matrix = left * diag(values) * right, with min(rows, columns) values, largest first. */
typedef struct {
    size_t count;
    double *values;
    double *left;  /* rows by count */
    double *right; /* count by columns */
} fw_svd;

/* Overwrites the matrix, whose columns are `stride` apart. Release the result either way. */
fw_status fw_svd_compute(fw_svd *svd, size_t rows, size_t columns, double *matrix, size_t stride);
void fw_svd_release(fw_svd *svd);

/* product = op(left) * op(right), of `rows` by `columns`, over `inner` terms. */
typedef struct {
    const double *values;
    size_t stride;
    bool transposed;
} fw_operand;

void fw_multiply_dense(size_t rows, size_t columns, size_t inner, fw_operand left, fw_operand right,
                       double *product);

#endif
