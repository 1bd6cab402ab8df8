#include "support/bounded_minimum.h"

#include <math.h>
#include <string.h>

#include "support/inverse_hessian.h"
#include "support/log.h"
#include "support/memory.h"

enum {
    MAX_TRIALS = 40,    /* in one line search */
    MAX_BISECTIONS = 3, /* of those, between a step that is too short and one that is too long */
    MAX_SMALL_GAINS = 3 /* in a row */
};

/* The weak Wolfe conditions: a step gains this share of what the gradient promises, and leaves at
 * most that share of the slope. */
static const double LEAST_GAIN = 1e-4, MOST_SLOPE = 0.9;

typedef struct {
    double *point, *gradient;
    double value;
} sample;

typedef struct {
    const wd_bounded_problem *problem;
    wd_inverse_hessian estimate;
    sample here, trial, best; /* `best` is the last that one line search accepted */
    double *direction;
    bool *held; /* by coordinate: at a bound that the gradient presses it against */
    bool stopped;
} descent;

static double clamp(const wd_bounded_problem *problem, size_t i, double value) {
    return fmin(fmax(value, problem->lower[i]), problem->upper[i]);
}

static void swap(sample *left, sample *right) {
    sample kept = *left;
    *left = *right;
    *right = kept;
}

/* Sets the direction, and returns the step to try first, or 0 at a stationary point. */
static double choose_direction(descent *self) {
    const wd_bounded_problem *problem = self->problem;
    const double *point = self->here.point;
    const double *gradient = self->here.gradient;
    for (size_t i = 0; i < problem->dimension; i++) {
        self->held[i] = (point[i] <= problem->lower[i] && gradient[i] >= 0) ||
                        (point[i] >= problem->upper[i] && gradient[i] <= 0);
    }
    wd_inverse_hessian_direction(&self->estimate, gradient, self->held, self->direction);
    double longest = 0;
    for (size_t i = 0; i < problem->dimension; i++) {
        longest = fmax(longest, fabs(self->direction[i]) / problem->spans[i]);
    }
    if (longest == 0) {
        return 0;
    }
    return self->estimate.count > 0 ? fmin(1, 16 / longest) : 1 / longest;
}

/* The change from here to the trial point if the function had this gradient throughout. */
static double linear_change(const descent *self, const double *gradient) {
    double sum = 0;
    for (size_t i = 0; i < self->problem->dimension; i++) {
        sum += gradient[i] * (self->trial.point[i] - self->here.point[i]);
    }
    return sum;
}

/* Puts the trial point a step along the direction, bent by the bounds. Returns whether a longer
 * step would lead elsewhere. */
static bool place_trial(descent *self, double step) {
    bool can_go_on = false;
    for (size_t i = 0; i < self->problem->dimension; i++) {
        double unbounded = self->here.point[i] + step * self->direction[i];
        self->trial.point[i] = clamp(self->problem, i, unbounded);
        can_go_on |= self->direction[i] != 0 && self->trial.point[i] == unbounded;
    }
    return can_go_on;
}

typedef enum {
    TOO_LONG,
    TOO_SHORT,
    FINAL
} verdict;

/* Tries a step, and keeps it in `best` if it gains enough. To follow a kink the step must end
 * beyond it, even if that is higher than a step just short of it. */
static wd_status try_step(descent *self, double step, verdict *found) {
    const wd_bounded_problem *problem = self->problem;
    bool can_go_on = place_trial(self, step);
    double promised = linear_change(self, self->here.gradient);
    *found = TOO_LONG;
    if (!(promised < 0)) {
        return WD_OK; /* the bounds have bent the path uphill */
    }
    self->stopped = problem->must_stop(problem->state);
    if (self->stopped) {
        *found = FINAL;
        return WD_OK;
    }
    WD_TRY(problem->value(problem->state, self->trial.point, &self->trial.value));
    if (!(self->trial.value <= self->here.value + LEAST_GAIN * promised &&
          (problem->follows_kinks || self->trial.value < self->best.value))) {
        *found = -promised <= problem->tolerance ? FINAL : TOO_LONG;
        return WD_OK;
    }
    WD_TRY(problem->gradient(problem->state, self->trial.point, self->trial.gradient));
    bool still_steep = linear_change(self, self->trial.gradient) < MOST_SLOPE * promised;
    *found = still_steep && can_go_on ? TOO_SHORT : FINAL;
    swap(&self->trial, &self->best);
    return WD_OK;
}

/* Leaves the point to go to in `best`, whose value is that of `here` if there is none. */
static wd_status search_line(descent *self, double step) {
    double too_short = 0;
    double too_long = INFINITY;
    int bisections = 0;
    int most_bisections = self->problem->follows_kinks ? MAX_TRIALS : MAX_BISECTIONS;
    self->best.value = self->here.value;
    for (int i = 0; step > 0 && i < MAX_TRIALS && bisections <= most_bisections; i++) {
        verdict found;
        WD_TRY(try_step(self, step, &found));
        if (found == FINAL) {
            break;
        }
        *(found == TOO_LONG ? &too_long : &too_short) = step;
        if (isinf(too_long)) {
            step *= 4;
        } else if (too_short == 0) {
            step /= 4;
        } else {
            step = (too_short + too_long) / 2;
            bisections++;
        }
    }
    return WD_OK;
}

/* A step across a kink sees a huge curvature. Scaling the whole estimate by that would stall the
 * steps along the kink (Asl and Overton, 2021). */
static void move_to_best(descent *self) {
    wd_inverse_hessian *estimate = &self->estimate;
    double least_factor =
        self->problem->follows_kinks && estimate->count > 0 ? estimate->initial_factor : 0;
    wd_inverse_hessian_update(estimate, self->here.point, self->best.point, self->here.gradient,
                              self->best.gradient);
    estimate->initial_factor = fmax(estimate->initial_factor, least_factor);
    swap(&self->here, &self->best);
}

/* When the estimate leads nowhere it is forgotten, and the search ends when the gradient itself
 * does no better. */
static wd_status descend(descent *self) {
    const wd_bounded_problem *problem = self->problem;
    WD_TRY(problem->value(problem->state, self->here.point, &self->here.value));
    WD_TRY(problem->gradient(problem->state, self->here.point, self->here.gradient));
    int small_gains = 0;
    int patience = problem->follows_kinks ? 4 * MAX_SMALL_GAINS : MAX_SMALL_GAINS;
    for (int i = 0; i < problem->max_iterations && small_gains < patience && !self->stopped; i++) {
        WD_TRY(search_line(self, choose_direction(self)));
        double gain = self->here.value - self->best.value;
        small_gains = gain > problem->tolerance ? 0 : small_gains + 1;
        if (gain > 0) {
            move_to_best(self);
        } else if (self->estimate.count > 0) {
            self->estimate.count = 0;
        } else {
            break;
        }
    }
    return WD_OK;
}

wd_status wd_minimize_within_bounds(const wd_bounded_problem *problem, double *point,
                                    double *value) {
    size_t size = problem->dimension;
    double *vectors = WD_NEW(double, 8 * size);
    if (!vectors) {
        return WD_ERROR_MEMORY;
    }
    double *scales = vectors + 7 * size;
    descent self = {.problem = problem,
                    .here = {vectors, vectors + size, NAN},
                    .trial = {vectors + 2 * size, vectors + 3 * size, NAN},
                    .best = {vectors + 4 * size, vectors + 5 * size, NAN},
                    .direction = vectors + 6 * size,
                    .held = WD_NEW(bool, size)};
    for (size_t i = 0; i < size; i++) {
        self.here.point[i] = clamp(problem, i, point[i]);
        scales[i] = 1 / (problem->spans[i] * problem->spans[i]);
    }
    bool allocated = wd_inverse_hessian_init(&self.estimate, size, scales) && self.held;
    wd_status status = allocated ? descend(&self) : WD_ERROR_MEMORY;
    memcpy(point, self.here.point, size * sizeof *point);
    *value = self.here.value;
    wd_inverse_hessian_release(&self.estimate);
    free(self.held);
    free(vectors);
    return status;
}
