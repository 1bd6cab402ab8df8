/* Every inner loop runs along a row of the factor, so that it reads memory in order. */
#include "algebra/cholesky.h"

#include <math.h>

#include "core/vector.h"

static double *row_of(const fw_cholesky *factor, size_t row) {
    return factor->values + row * factor->stride;
}

void fw_cholesky_solve_transposed(const fw_cholesky *factor, double *vector) {
    for (size_t i = 0; i < factor->size; i++) {
        const double *row = row_of(factor, i);
        double *rest = vector + i + 1;
        vector[i] /= row[i];
        fw_vector_add_scaled(factor->size - i - 1, rest, -vector[i], row + i + 1, rest);
    }
}

void fw_cholesky_solve(const fw_cholesky *factor, double *vector) {
    fw_cholesky_solve_transposed(factor, vector);
    for (size_t i = factor->size; i-- > 0;) {
        const double *row = row_of(factor, i);
        vector[i] -= fw_vector_quick_dot(factor->size - i - 1, row + i + 1, vector + i + 1);
        vector[i] /= row[i];
    }
}

void fw_cholesky_append(fw_cholesky *factor, const double *column, double pivot) {
    size_t last = factor->size++;
    for (size_t i = 0; i < last; i++) {
        row_of(factor, i)[last] = column[i];
    }
    row_of(factor, last)[last] = pivot;
}

/* The Givens rotation of two rows that makes lower[0] zero. That entry must not be zero already. */
static void rotate(size_t count, double *restrict upper, double *restrict lower) {
    double length = hypot(upper[0], lower[0]);
    double cosine = upper[0] / length;
    double sine = lower[0] / length;
    for (size_t i = 0; i < count; i++) {
        double above = upper[i];
        upper[i] = cosine * above + sine * lower[i];
        lower[i] = cosine * lower[i] - sine * above;
    }
}

/* Closing the gap leaves each later row's pivot below the diagonal, and rotations clear those. */
void fw_cholesky_remove(fw_cholesky *factor, size_t index) {
    size_t size = --factor->size;
    for (size_t i = 0; i <= size; i++) {
        size_t first = i > index ? i - 1 : index;
        double *row = row_of(factor, i) + first;
        fw_vector_copy(size - first, row + 1, row);
        if (i > index) {
            rotate(size - first, row_of(factor, i - 1) + first, row);
        }
    }
}
