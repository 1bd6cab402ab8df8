#include "support/inverse_hessian.h"

#include "support/memory.h"

bool wd_inverse_hessian_init(wd_inverse_hessian *self, size_t size, const double *scales) {
    *self = (wd_inverse_hessian){.size = size,
                                 .scales = scales,
                                 .steps = WD_NEW(double, WD_REMEMBERED_STEPS *size),
                                 .changes = WD_NEW(double, WD_REMEMBERED_STEPS *size),
                                 .initial_factor = 1};
    return self->steps && self->changes;
}

void wd_inverse_hessian_release(wd_inverse_hessian *self) {
    free(self->steps);
    free(self->changes);
}

/* The dot product over the coordinates that are not held. */
static double dot(size_t size, const bool *held, const double *left, const double *right) {
    double sum = 0;
    if (held) {
        for (size_t i = 0; i < size; i++) {
            sum += held[i] ? 0 : left[i] * right[i];
        }
        return sum;
    }
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < size; i++) {
        sum += left[i] * right[i];
    }
    return sum;
}

static void add_scaled(size_t size, double scale, const double *vector, double *sum) {
#pragma omp simd
    for (size_t i = 0; i < size; i++) {
        sum[i] += scale * vector[i];
    }
}

static double divide_by_scale(const wd_inverse_hessian *self, size_t i, double value) {
    return self->scales[i] > 0 ? value / self->scales[i] : 0;
}

void wd_inverse_hessian_update(wd_inverse_hessian *self, const double *from, const double *to,
                               const double *gradient_from, const double *gradient_to) {
    size_t slot = (size_t)self->count % WD_REMEMBERED_STEPS;
    double *step = self->steps + slot * self->size;
    double *change = self->changes + slot * self->size;
    for (size_t i = 0; i < self->size; i++) {
        step[i] = to[i] - from[i];
        change[i] = gradient_to[i] - gradient_from[i];
    }
    double change_size = 0;
    for (size_t i = 0; i < self->size; i++) {
        change_size += step[i] != 0 ? change[i] * divide_by_scale(self, i, change[i]) : 0;
    }
    self->curvatures[slot] = dot(self->size, NULL, step, change);
    bool usable = self->curvatures[slot] > 0 && change_size > 0;
    self->initial_factor = usable ? self->curvatures[slot] / change_size : 1;
    self->count = usable ? self->count + 1 : 0;
}

/* The two-loop recursion. It passes over a step whose curvature lay in coordinates now held. */
void wd_inverse_hessian_direction(const wd_inverse_hessian *self, const double *gradient,
                                  const bool *held, double *direction) {
    size_t size = self->size;
    int oldest = self->count > WD_REMEMBERED_STEPS ? self->count - WD_REMEMBERED_STEPS : 0;
    double alphas[WD_REMEMBERED_STEPS] = {0};
    double curvatures[WD_REMEMBERED_STEPS];
    for (size_t i = 0; i < size; i++) {
        direction[i] = -gradient[i];
    }
    for (int k = self->count - 1; k >= oldest; k--) {
        size_t slot = (size_t)k % WD_REMEMBERED_STEPS;
        const double *step = self->steps + slot * size;
        const double *change = self->changes + slot * size;
        curvatures[slot] = held ? dot(size, held, step, change) : self->curvatures[slot];
        if (curvatures[slot] > 1e-3 * self->curvatures[slot]) {
            alphas[slot] = dot(size, held, step, direction) / curvatures[slot];
            add_scaled(size, -alphas[slot], change, direction);
        }
    }
    for (size_t i = 0; i < size; i++) {
        direction[i] = self->initial_factor * divide_by_scale(self, i, direction[i]);
    }
    for (int k = oldest; k < self->count; k++) {
        size_t slot = (size_t)k % WD_REMEMBERED_STEPS;
        if (curvatures[slot] > 1e-3 * self->curvatures[slot]) {
            double beta =
                dot(size, held, self->changes + slot * size, direction) / curvatures[slot];
            add_scaled(size, alphas[slot] - beta, self->steps + slot * size, direction);
        }
    }
    for (size_t i = 0; held && i < size; i++) {
        direction[i] = held[i] ? 0 : direction[i];
    }
}
