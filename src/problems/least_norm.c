/* Norm minimisation by growing radii. At any x, the tangent of f gives a lower bound on f over
 * every ball, and that bound falls in a straight line with the radius. Where it meets the level is
 * a radius that cannot be too large. */
#include <stdlib.h>

#include "core/atom.h"
#include "problems/job.h"

/* A stage ends once its ball is known to leave this share of the excess, whatever is done in it. */
static const double STAGE_SHARE = 0.75;

/* A gradient that has shrunk to this share of the first one is only rounding. */
static const double FLAT = 1e-13;

typedef struct {
    fw_job job;
    fw_settings given;
    const fw_oracle *unit_ball;
    double level;
    double radius;
    double descent; /* how fast the last tangent's bound falls with the radius */
    double first_descent;
    bool interrupted;
} growth;

static fw_status minimize_on_ball(void *state, const double *direction, fw_atom *vertex) {
    growth *self = state;
    FW_TRY(self->unit_ball->minimize(self->unit_ball->state, direction, vertex));
    self->descent = -fw_atom_dot(vertex, direction);
    fw_atom_scale(vertex, self->radius);
    return FW_OK;
}

static bool is_low_enough(const growth *self, double value) {

    return value - self->level <= fw_allowed_gap(&self->given, value);
}

static bool observe(void *state, const fw_iterate *iterate) {
    growth *self = state;
    double excess = iterate->value - self->level;
    fw_iterate seen = *iterate;
    seen.scaled_gap = seen.gap = fmax(excess, 0);
    self->interrupted =
        self->given.progress && !self->given.progress(self->given.progress_state, &seen);
    return !self->interrupted && !is_low_enough(self, iterate->value) &&
           excess - iterate->gap < STAGE_SHARE * excess;
}

/* Sets *done unless a larger ball is needed. */
static fw_status run_stage(growth *self, bool *done) {
    fw_job *job = &self->job;
    size_t spent = job->answer ? job->answer->iterations : 0;
    job->oracle->axis_radius = self->radius * self->unit_ball->axis_radius;
    job->settings.max_iterations = self->given.max_iterations - spent;
    double *start =
        fw_vector_clone(job->oracle->dimension, job->answer ? job->answer->point : NULL);
    fw_status status = start ? fw_job_run(job, start) : FW_ERROR_MEMORY;
    free(start);
    FW_TRY(status);
    FW_TRY(fw_job_set_point(job, job->oracle->dimension, fw_job_point(job)));

    fw_answer *answer = job->answer;
    double excess = answer->objective - self->level;
    double unavoidable = excess - answer->gap;
    answer->radius = self->radius;
    answer->gap = fmax(excess, 0);
    self->first_descent = fmax(self->first_descent, self->descent);
    *done = true;
    if (is_low_enough(self, answer->objective)) {
        answer->outcome = FW_CONVERGED;
    } else if (self->interrupted) {
        answer->outcome = FW_STOPPED;
    } else if (answer->iterations >= self->given.max_iterations) {
        answer->outcome = FW_ITERATION_LIMIT;
    } else if (!(self->descent > FLAT * self->first_descent)) {
        return FW_JOB_REFUSE(job, FW_ERROR_INFEASIBLE, "the objective stays above that level");
    } else if (self->radius + unavoidable / self->descent > self->radius) {
        self->radius += unavoidable / self->descent;
        *done = false;
    } else {
        answer->outcome = FW_STALLED;
    }
    return FW_OK;
}

static fw_status grow(growth *self, const fw_objective *objective) {
    fw_job *job = &self->job;
    if (!isfinite(self->level) || !self->unit_ball->minimize ||
        self->unit_ball->project_on_subspace || !(self->given.tolerance >= 0)) {
        return FW_JOB_REFUSE(
            job, FW_ERROR_ARGUMENT,
            "this needs a finite level, a bounded ball and a tolerance of 0 or more");
    }
    job->objective = fw_objective_create(objective->dimension);
    job->oracle = fw_oracle_create(self->unit_ball->dimension);
    if (!job->objective || !job->oracle) {
        return FW_ERROR_MEMORY;
    }
    *job->objective = *objective;
    job->objective->release = NULL;
    job->oracle->state = self;
    job->oracle->minimize = minimize_on_ball;
    job->settings.tolerance = 0;
    job->settings.progress = observe;
    job->settings.progress_state = self;
    for (bool done = false; !done;) {
        FW_TRY(run_stage(self, &done));
    }
    return FW_OK;
}

fw_status fw_minimize_norm(const fw_objective *objective, const fw_oracle *unit_ball, double level,
                           const fw_settings *settings, fw_answer **answer, const char **reason) {
    growth self = {.job = fw_job_begin(settings, FW_METHOD_PAIRWISE, reason),
                   .unit_ball = unit_ball,
                   .level = level};
    self.given = self.job.settings;
    return fw_job_end(&self.job, grow(&self, objective), answer);
}
