/* With H and D as in newton.h, and K the deterministic classes' expected response, the total flows
 * change by d, where (I + (H + K) D) d = -H (t - u). The step is then t - u + D d. */
#include "equilibrium/logit/mixed.h"

enum {
    MOST_TRIALS = 6,      /* of one line search */
    MOST_TURN_STEPS = 50, /* of the logit classes, in their turn */
};

/* How much more strongly the deterministic classes are expected to respond than the logit ones.
 * More would make the steps better, and their linear systems harder. */
static const double STIFFNESS = 30;

/* A class with few trips needs a larger theta for that, but by no more than this factor. */
static const double MOST_TRIP_RATIO = 100;

/* A linear system, or the logit classes in their turn, are solved to this share of the misfit. */
static const double TOLERANCE = 1e-3;

static const wd_problem *problem_of(const wd_logit_mixed *self) {
    return &self->newton->loader->workspace->problem;
}

static bool must_stop(const wd_logit_mixed *self) {
    return wd_router_must_stop(&self->newton->loader->workspace->router);
}

static double choose_stiff_theta(const wd_problem *problem) {
    double theta = 0;
    double logit_trips = 0;
    double other_trips = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        const wd_problem_class *traffic = &problem->classes[i];
        theta = fmax(theta, traffic->theta);
        *(traffic->theta > 0 ? &logit_trips : &other_trips) +=
            traffic->trips.assigned * traffic->pce;
    }
    return STIFFNESS * theta * fmin(fmax(logit_trips / other_trips, 1), MOST_TRIP_RATIO);
}

wd_status wd_logit_mixed_create(wd_logit_mixed *self, wd_logit_newton *newton, bool has_routes) {
    wd_workspace *workspace = newton->loader->workspace;
    int32_t arc_count = workspace->problem.graph.arc_count;
    *self = (wd_logit_mixed){.newton = newton,
                             .stiff_theta = choose_stiff_theta(&workspace->problem),
                             .times = WD_NEW(double, arc_count),
                             .origin = WD_NEW(double, arc_count),
                             .step = WD_NEW(double, arc_count)};
    if (!self->times || !self->origin || !self->step) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_deterministic_create(&self->part, workspace, has_routes));
    return has_routes ? WD_OK : wd_deterministic_solve(&self->part, newton->totals, newton->others);
}

void wd_logit_mixed_release(wd_logit_mixed *self) {
    wd_deterministic_release(&self->part);
    free(self->times);
    free(self->origin);
    free(self->step);
}

/* Brings all else up to date with `times`. The entropy term is the trips' logsums less their mean
 * costs, both at those times. */
static wd_status evaluate(wd_logit_mixed *self) {
    wd_logit_newton *newton = self->newton;
    const wd_problem *problem = problem_of(self);
    const double *flows = newton->loader->workspace->flows;
    double logsum_cost = 0;
    WD_TRY(wd_logit_load(newton->loader, self->times, newton->totals, &logsum_cost));
    WD_TRY(wd_deterministic_solve(&self->part, newton->totals, newton->others));
    WD_TRY(wd_logit_adopt_flows(newton->loader, &self->residual));
    wd_sum merit = {logsum_cost, 0};
    double size = fabs(logsum_cost);
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_curve_point time =
            wd_problem_time_and_integral(problem, arc, newton->totals[arc] + newton->others[arc]);
        newton->times[arc] = time.value;
        newton->slopes[arc] = time.slope;
        for (size_t i = 0; i < problem->class_count; i++) {
            const wd_problem_class *traffic = &problem->classes[i];
            double flow = traffic->theta > 0 ? 0 : flows[wd_class_offset(problem, i) + (size_t)arc];
            time.integral += traffic->charges[arc] * flow;
        }
        wd_sum_add(&merit, time.integral - self->times[arc] * newton->totals[arc]);
        size += time.integral + fabs(self->times[arc]) * newton->totals[arc];
    }
    self->merit = wd_sum_value(merit);
    self->rounding = WD_MERIT_ROUNDING * size;
    return WD_OK;
}

wd_status wd_logit_mixed_take_turns(wd_logit_mixed *self) {
    wd_logit_newton *newton = self->newton;
    WD_TRY(wd_logit_newton_evaluate(newton));
    const double goal = TOLERANCE * TOLERANCE * newton->misfit;
    bool gained = true;
    for (size_t i = 0; gained && i < MOST_TURN_STEPS && newton->misfit > goal; i++) {
        WD_TRY(wd_logit_newton_step(newton, goal / newton->misfit, &gained));
    }
    memcpy(self->times, newton->times, (size_t)problem_of(self)->graph.arc_count * sizeof(double));
    return evaluate(self);
}

wd_status wd_logit_mixed_make_proportional(wd_logit_mixed *self) {
    WD_TRY(wd_deterministic_make_proportional(&self->part));
    return evaluate(self);
}

static wd_status find_step(wd_logit_mixed *self) {
    wd_logit_newton *newton = self->newton;
    int32_t arc_count = problem_of(self)->graph.arc_count;
    for (int32_t arc = 0; arc < arc_count; arc++) {
        self->step[arc] = self->times[arc] - newton->times[arc];
    }
    WD_TRY(wd_logit_respond(newton->loader, self->step, newton->residual));
    newton->loader->stiff_theta = self->stiff_theta;
    wd_deterministic_exchange_routes(&self->part);
    wd_status status = wd_logit_newton_solve(newton, TOLERANCE);
    wd_deterministic_exchange_routes(&self->part);
    newton->loader->stiff_theta = 0;
    for (int32_t arc = 0; arc < arc_count; arc++) {
        self->step[arc] = newton->slopes[arc] * newton->step[arc] - self->step[arc];
        self->origin[arc] = self->times[arc];
    }
    return status;
}

static wd_status move_by(wd_logit_mixed *self, double length) {
    for (int32_t arc = 0; arc < problem_of(self)->graph.arc_count; arc++) {
        self->times[arc] = self->origin[arc] + length * self->step[arc];
    }
    return evaluate(self);
}

wd_status wd_logit_mixed_step(wd_logit_mixed *self, double *length) {
    WD_TRY(find_step(self));
    const double merit = self->merit;
    const double residual = self->residual;
    *length = 1;
    for (size_t i = 0; i < MOST_TRIALS && !must_stop(self); i++) {
        WD_TRY(move_by(self, *length));
        double rise = self->merit - merit;
        if (fabs(rise) <= self->rounding ? self->residual < residual : rise < 0) {
            return WD_OK;
        }
        *length /= 3;
    }
    *length = 0;
    return move_by(self, 0);
}
