#include "vector.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double *fw_vector_create(size_t dimension) {
    return calloc(dimension > 0 ? dimension : 1, sizeof(double));
}

void fw_vector_copy(size_t dimension, const double *from, double *to) {
    memmove(to, from, dimension * sizeof *to);
}

bool fw_vector_is_finite(size_t dimension, const double *vector) {
    for (size_t i = 0; i < dimension; i++) {
        if (!isfinite(vector[i])) {
            return false;
        }
    }
    return true;
}

double fw_vector_dot(size_t dimension, const double *left, const double *right) {
    double sum = 0;
    double lost = 0;
    for (size_t i = 0; i < dimension; i++) {
        double term = left[i] * right[i];
        double total = sum + term;
        double kept = total - sum;
        lost += (sum - (total - kept)) + (term - kept);
        sum = total;
    }
    return sum + lost;
}

void fw_vector_add_scaled(size_t dimension, const double *base, double scale, const double *vector,
                          double *sum) {
    for (size_t i = 0; i < dimension; i++) {
        sum[i] = base[i] + scale * vector[i];
    }
}
