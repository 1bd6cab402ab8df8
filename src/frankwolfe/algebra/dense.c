/* Wrappers that check the input and allocate LAPACK's work space. Only LAPACKE's _work routines are
 * used, since the others print when memory runs out. */
#include "algebra/dense.h"

#include <cblas.h>
#include <lapacke.h>
#include <stdint.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/vector.h"

/* Larger matrices would overflow LAPACK's 32-bit work sizes. */
enum {
    LARGEST_SIDE = 20000
};

bool fw_solve_definite(size_t size, double *matrix, double *vector) {
    lapack_int n = (lapack_int)size;
    return size == 0 || LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'L', n, 1, matrix, n, vector, n) == 0;
}

fw_status fw_top_eigenpairs_of_dense(size_t size, double *matrix, size_t count, double *values,
                                     double *vectors) {
    if (!fw_vector_is_finite(size * size, matrix)) {
        return FW_ERROR_NOT_FINITE;
    }
    lapack_int n = (lapack_int)size;
    lapack_int found = 0;
    double *work = FW_NEW(double, 65 * size);
    lapack_int *integers = FW_NEW(lapack_int, 12 * size);
    fw_status status = FW_ERROR_MEMORY;
    if (!work || !integers || size > LARGEST_SIDE) {
        goto cleanup;
    }
    /* LAPACK counts eigenvalues upwards, so it is given the negated matrix. */
    fw_vector_scale(size * size, -1, matrix);
    if (LAPACKE_dsyevr_work(LAPACK_COL_MAJOR, 'V', 'I', 'L', n, matrix, n, 0, 0, 1,
                            (lapack_int)count, 0, &found, work, vectors, n, integers, work + size,
                            64 * n, integers + 2 * size, 10 * n) != 0 ||
        found != (lapack_int)count) {
        status = FW_ERROR_NUMERICAL;
        goto cleanup;
    }
    for (size_t k = 0; k < count; k++) {
        values[k] = -work[k];
    }
    status = FW_OK;
cleanup:
    free(work);
    free(integers);
    return status;
}

fw_status fw_svd_compute(fw_svd *svd, size_t rows, size_t columns, double *matrix, size_t stride) {
    size_t count = rows < columns ? rows : columns;
    size_t work_size = 64 * (rows + columns);
    *svd = (fw_svd){.count = count,
                    .values = FW_NEW(double, count),
                    .left = FW_NEW(double, rows *count),
                    .right = FW_NEW(double, count *columns)};
    if (!svd->values || !svd->left || !svd->right || rows > LARGEST_SIDE ||
        columns > LARGEST_SIDE) {
        return FW_ERROR_MEMORY;
    }
    if (count == 0) {
        return FW_OK;
    }
    for (size_t column = 0; column < columns; column++) {
        if (!fw_vector_is_finite(rows, matrix + column * stride)) {
            return FW_ERROR_NOT_FINITE;
        }
    }
    double *work = FW_NEW(double, work_size);
    if (!work) {
        return FW_ERROR_MEMORY;
    }
    lapack_int failure =
        LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'S', 'S', (lapack_int)rows, (lapack_int)columns,
                            matrix, (lapack_int)stride, svd->values, svd->left, (lapack_int)rows,
                            svd->right, (lapack_int)count, work, (lapack_int)work_size);
    free(work);
    return failure ? FW_ERROR_NUMERICAL : FW_OK;
}

void fw_svd_release(fw_svd *svd) {
    free(svd->values);
    free(svd->left);
    free(svd->right);
}

fw_status fw_principal_axes(size_t rows, size_t columns, double *matrix, double *values,
                            double *vectors) {
    if (!fw_vector_is_finite(rows * columns, matrix)) {
        return FW_ERROR_NOT_FINITE;
    }
    size_t work_size = rows + columns + 6;
    double *work = rows * columns < INT32_MAX / 2 ? FW_NEW(double, work_size) : NULL;
    if (!work) {
        return FW_ERROR_MEMORY;
    }
    lapack_int m = (lapack_int)rows;
    lapack_int n = (lapack_int)columns;
    lapack_int failure = LAPACKE_dgesvj_work(LAPACK_COL_MAJOR, 'G', 'U', 'V', m, n, matrix, m,
                                             values, 0, vectors, n, work, (lapack_int)work_size);
    fw_vector_scale(columns, work[0], values); /* LAPACK keeps a common factor apart */
    free(work);
    return failure ? FW_ERROR_NUMERICAL : FW_OK;
}

void fw_multiply_dense(size_t rows, size_t columns, size_t inner, fw_operand left, fw_operand right,
                       double *product) {
    if (rows == 0 || columns == 0 || inner == 0) {
        fw_vector_clear(rows * columns, product);
        return;
    }
    cblas_dgemm(CblasColMajor, left.transposed ? CblasTrans : CblasNoTrans,
                right.transposed ? CblasTrans : CblasNoTrans, (int)rows, (int)columns, (int)inner,
                1, left.values, (int)left.stride, right.values, (int)right.stride, 0, product,
                (int)rows);
}
