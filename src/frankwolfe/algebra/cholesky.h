/* The Cholesky factor U of a matrix U'U that gains and loses rows and columns one at a time. Each
 * operation takes time in proportion to the square of the size (Golub and Van Loan, Matrix
 * Computations, on updating factorisations). */
#ifndef FW_ALGEBRA_CHOLESKY_H
#define FW_ALGEBRA_CHOLESKY_H

#include <stddef.h>

/* The owner allocates `values`, and keeps the size within `stride`. */
typedef struct {
    size_t size;
    size_t stride;  /* the distance between rows */
    double *values; /* U, row by row; entries below the diagonal mean nothing */
} fw_cholesky;

/* Overwrites `vector` with the solution y of U'y = vector. */
void fw_cholesky_solve_transposed(const fw_cholesky *factor, double *vector);

/* Overwrites `vector` with the solution x of U'Ux = vector. */
void fw_cholesky_solve(const fw_cholesky *factor, double *vector);

/* Gives the matrix a last row and column. `column` holds its entries above the diagonal, after
 * fw_cholesky_solve_transposed. `pivot` is the root of its diagonal entry less |column|^2, and must
 * be positive. */
void fw_cholesky_append(fw_cholesky *factor, const double *column, double pivot);

/* Takes a row and its column out of the matrix. The later ones move up. */
void fw_cholesky_remove(fw_cholesky *factor, size_t index);

#endif
