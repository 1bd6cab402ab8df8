/* An inexact Newton method (Dembo, Eisenstat and Steihaug, 1982): the linear system is solved the
 * more closely, the smaller the misfit has become. */
#include "equilibrium/logit/newton.h"

enum {
    ARRAY_COUNT = 12,
    MOST_PRODUCTS = 1000, /* for one step */
    MOST_TRIALS = 40      /* of one line search */
};

/* A linear system is solved at least to this share of its right side, and for the polish to the
 * second. */
static const double LOOSEST_SOLVE = 0.1;
static const double POLISHING_SOLVE = 1e-9;

/* The share of its first-order gain that a step must keep (Armijo, 1966). */
static const double SUFFICIENT_GAIN = 1e-4;

static int32_t count_arcs(const wd_logit_newton *self) {
    return self->loader->workspace->problem.graph.arc_count;
}

wd_status wd_logit_newton_create(wd_logit_newton *self, wd_logit_loader *loader) {
    *self = (wd_logit_newton){.loader = loader, .length = 1};
    double **const arrays[ARRAY_COUNT] = {&self->totals,    &self->loaded,  &self->others,
                                          &self->times,     &self->slopes,  &self->step,
                                          &self->origin,    &self->scales,  &self->residual,
                                          &self->direction, &self->changes, &self->product};
    size_t size = (size_t)count_arcs(self);
    double *room = wd_allocate(size, ARRAY_COUNT * sizeof *room);
    for (size_t i = 0; room && i < ARRAY_COUNT; i++) {
        *arrays[i] = room + i * size;
    }
    return room ? WD_OK : WD_ERROR_MEMORY;
}

void wd_logit_newton_release(wd_logit_newton *self) {
    free(self->totals);
}

wd_status wd_logit_newton_evaluate(wd_logit_newton *self) {
    const wd_problem *problem = &self->loader->workspace->problem;
    wd_sum merit = {0};
    double size = 0;
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        wd_curve_point time =
            wd_problem_time_and_integral(problem, arc, self->totals[arc] + self->others[arc]);
        self->times[arc] = time.value;
        self->slopes[arc] = time.slope;
        wd_sum_add(&merit, self->totals[arc] * time.value - time.integral);
        size += (self->totals[arc] + self->others[arc]) * time.value;
    }
    double logsum_cost = 0;
    WD_TRY(wd_logit_load(self->loader, self->times, self->loaded, &logsum_cost));
    self->merit = wd_sum_value(merit) - logsum_cost;
    self->rounding = WD_MERIT_ROUNDING * (size + fabs(logsum_cost));
    double misfit = 0;
    double total = 0;
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        misfit += fabs(self->loaded[arc] - self->totals[arc]);
        total += self->loaded[arc];
    }
    self->misfit = total > 0 ? misfit / total : 0;
    return WD_OK;
}

static bool must_stop(const wd_logit_newton *self) {
    return wd_router_must_stop(&self->loader->workspace->router);
}

/* The square of the residual's norm, by the slopes and the preconditioner. */
static double measure_residual(const wd_logit_newton *self) {
    double sum = 0;
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        sum += self->slopes[arc] * self->scales[arc] * self->residual[arc] * self->residual[arc];
    }
    return sum;
}

/* Moves the step to the least point along the direction. `norm` is the residual's square. */
static wd_status follow_direction(wd_logit_newton *self, double norm) {
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->changes[arc] = self->slopes[arc] * self->direction[arc];
    }
    WD_TRY(wd_logit_respond(self->loader, self->changes, self->product));
    double curvature = 0;
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->product[arc] += self->direction[arc];
        curvature += self->changes[arc] * self->product[arc];
    }
    double length = curvature > 0 && isfinite(norm / curvature) ? norm / curvature : 0;
    for (int32_t arc = 0; length > 0 && arc < count_arcs(self); arc++) {
        self->step[arc] += length * self->direction[arc];
        self->residual[arc] -= length * self->product[arc];
    }
    return WD_OK;
}

wd_status wd_logit_newton_solve(wd_logit_newton *self, double tolerance) {
    WD_TRY(wd_logit_bound_response(self->loader, self->scales));
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->scales[arc] = 1 / (1 + self->slopes[arc] * self->scales[arc]);
        self->step[arc] = self->direction[arc] = 0;
    }
    double norm = measure_residual(self);
    double last_norm = norm;
    const double goal = tolerance * tolerance * norm;
    for (size_t i = 0; i < MOST_PRODUCTS && norm > goal && !must_stop(self); i++) {
        for (int32_t arc = 0; arc < count_arcs(self); arc++) {
            self->direction[arc] =
                self->scales[arc] * self->residual[arc] + norm / last_norm * self->direction[arc];
        }
        WD_TRY(follow_direction(self, norm));
        last_norm = norm;
        norm = measure_residual(self);
    }
    /* The norm is blind to arcs whose time is flat. This gives them what the step loads on them. */
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->step[arc] += self->scales[arc] * self->residual[arc];
    }
    return WD_OK;
}

static wd_status find_step(wd_logit_newton *self, double tolerance) {
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->residual[arc] = self->loaded[arc] - self->totals[arc];
    }
    return wd_logit_newton_solve(self, tolerance);
}

/* Goes a share of the step from the origin, as far as flows can. */
static wd_status move_by(wd_logit_newton *self, double length) {
    double most = self->loader->workspace->problem.assigned;
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->totals[arc] = fmin(fmax(self->origin[arc] + length * self->step[arc], 0), most);
    }
    return wd_logit_newton_evaluate(self);
}

wd_status wd_logit_newton_step(wd_logit_newton *self, double enough, bool *gained) {
    WD_TRY(find_step(self, fmin(LOOSEST_SOLVE, fmax(sqrt(self->misfit), enough))));
    double slope = 0;
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        slope += self->slopes[arc] * (self->totals[arc] - self->loaded[arc]) * self->step[arc];
        self->origin[arc] = self->totals[arc];
    }
    slope = fmin(slope, 0);
    const double merit = self->merit;
    const double misfit = self->misfit;
    double length = fmin(1, 4 * self->length);
    for (size_t i = 0; i < MOST_TRIALS && !must_stop(self); i++) {
        WD_TRY(move_by(self, length));
        double rise = self->merit - merit;
        bool is_rounding = fabs(rise) <= self->rounding;
        if (is_rounding ? self->misfit < misfit : rise <= SUFFICIENT_GAIN * length * slope) {
            *gained = !is_rounding || self->misfit < (1 - length / 4) * misfit;
            self->length = length;
            return WD_OK;
        }
        if (is_rounding && length < 0.1) {
            break;
        }
        /* The least point of the parabola through what is known, within bounds. */
        length *= fmin(fmax(slope * length / (2 * (slope * length - rise)), 0.1), 0.5);
    }
    *gained = false;
    self->length = 1;
    return move_by(self, 0);
}

wd_status wd_logit_newton_polish(wd_logit_newton *self) {
    WD_TRY(find_step(self, POLISHING_SOLVE));
    for (int32_t arc = 0; arc < count_arcs(self); arc++) {
        self->changes[arc] = self->slopes[arc] * self->step[arc];
    }
    return wd_logit_shift(self->loader, self->changes);
}
