#include "equilibrium/bush/quasi_newton.h"

#include <math.h>
#include <string.h>

#include "support/inverse_hessian.h"
#include "support/log.h"
#include "support/memory.h"

enum {
    MAX_HALVINGS = 30
};

/* No coordinate moves further in one step. */
static const double LONGEST_MOVE = 2;

typedef struct {
    const wd_quasi_newton *search;
    size_t size; /* the dimension */
    wd_inverse_hessian estimate;
    double *gradient;
    double *direction;
    double *trial;
    double *trial_gradient;
    double *best; /* the point with the smallest gradient so far */
} descent;

static double dot(size_t size, const double *left, const double *right) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < size; i++) {
        sum += left[i] * right[i];
    }
    return sum;
}

/* Halves the step until the slope at its end is at most 0.8 times as steep upwards as it was
 * downwards at its start. On a quadratic, such a step lowers the function. Clears *moved if there
 * is none. */
static wd_status take_step(descent *self, double *point, bool *moved) {
    double slope = dot(self->size, self->gradient, self->direction);
    double longest = LONGEST_MOVE;
    for (size_t i = 0; i < self->size; i++) {
        longest = fmax(longest, fabs(self->direction[i]));
    }
    *moved = false;
    for (int halvings = 0; slope < 0 && !*moved && halvings < MAX_HALVINGS; halvings++) {
        double step = ldexp(LONGEST_MOVE / longest, -halvings);
        for (size_t i = 0; i < self->size; i++) {
            self->trial[i] = point[i] + step * self->direction[i];
        }
        WD_TRY(self->search->gradient(self->search->state, self->trial, self->trial_gradient));
        *moved = dot(self->size, self->trial_gradient, self->direction) <= -0.8 * slope;
    }
    if (*moved) {
        wd_inverse_hessian_update(&self->estimate, point, self->trial, self->gradient,
                                  self->trial_gradient);
        memcpy(point, self->trial, self->size * sizeof *point);
        memcpy(self->gradient, self->trial_gradient, self->size * sizeof *point);
    }
    return WD_OK;
}

static bool has_converged(const descent *self) {
    for (size_t i = 0; i < self->size; i++) {
        double scale = self->search->scales[i];
        if (scale > 0 && fabs(self->gradient[i] / scale) > self->search->tolerance) {
            return false;
        }
    }
    return true;
}

static double gradient_size(const descent *self) {
    double sum = 0;
    for (size_t i = 0; i < self->size; i++) {
        sum += fabs(self->gradient[i]);
    }
    return sum;
}

/* The gradient does not fall steadily, so a search that ends early goes back to its smallest. */
static wd_status descend(descent *self, double *point) {
    const wd_quasi_newton *search = self->search;
    WD_TRY(search->gradient(search->state, point, self->gradient));
    double least = INFINITY;
    bool moved = true;
    for (int i = 0; !has_converged(self); i++) {
        double size = gradient_size(self);
        if (i == 0 || size < least) {
            least = size;
            memcpy(self->best, point, self->size * sizeof *point);
        }
        if (!moved || i == search->max_iterations || search->must_stop(search->state)) {
            memcpy(point, self->best, self->size * sizeof *point);
            return search->gradient(search->state, point, self->gradient);
        }
        wd_inverse_hessian_direction(&self->estimate, self->gradient, NULL, self->direction);
        WD_TRY(take_step(self, point, &moved));
    }
    return moved ? WD_OK : search->gradient(search->state, point, self->gradient);
}

wd_status wd_minimize_by_quasi_newton(const wd_quasi_newton *search, double *point) {
    size_t size = search->dimension;
    double *vectors = WD_NEW(double, 5 * size);
    if (!vectors) {
        return WD_ERROR_MEMORY;
    }
    descent self = {.search = search,
                    .size = size,
                    .gradient = vectors,
                    .direction = vectors + size,
                    .trial = vectors + 2 * size,
                    .trial_gradient = vectors + 3 * size,
                    .best = vectors + 4 * size};
    bool allocated = wd_inverse_hessian_init(&self.estimate, size, search->scales);
    wd_status status = allocated ? descend(&self, point) : WD_ERROR_MEMORY;
    wd_inverse_hessian_release(&self.estimate);
    free(vectors);
    return status;
}
