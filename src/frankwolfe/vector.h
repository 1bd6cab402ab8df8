/* Dense vectors of doubles. */
#ifndef FW_VECTOR_H
#define FW_VECTOR_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed, and NULL only when memory runs out. Release with free. */
double *fw_vector_create(size_t dimension);

void fw_vector_copy(size_t dimension, const double *from, double *to);
bool fw_vector_is_finite(size_t dimension, const double *vector);

/* Compensated, since gaps and slopes are small differences of large terms. */
double fw_vector_dot(size_t dimension, const double *left, const double *right);

/* sum = base + scale * vector; `sum` may be either input. */
void fw_vector_add_scaled(size_t dimension, const double *base, double scale, const double *vector,
                          double *sum);

#endif
