/* Minimises a norm subject to f(x) <= level, by minimising f on a series of growing balls (survey,
 * section 7.2). The excess of a point is f(x) - level.
 *
 * At any x, the tangent plane of the convex f bounds f from below on every ball. On the present
 * ball that bound is f(x) - gap, and it falls linearly with the radius, at the rate of the
 * gradient's dual norm. The radius at which it meets the level is therefore at most the least norm,
 * and the next stage uses it. */
#include <stdlib.h>

#include "core/atom.h"
#include "core/memory.h"
#include "iterate/state.h"
#include "oracles/matrix_set.h"
#include "problems/job.h"
#include "solver/measure.h"

/* A stage ends once the lower bound shows that no point of its ball can bring the excess below this
 * share of the present one. */
static const double STAGE_SHARE = 0.75;

/* A gradient whose dual norm has shrunk to this share of the largest is only rounding. */
static const double FLAT = 1e-13;

/* The terms of the objective are taken to be at most this many times its largest value. */
static const double MOST_CANCELLATION = 1e6;

/* Also the state of the job's oracle, which is the unit ball scaled to `radius`. */
typedef struct {
    fw_job job;
    const fw_oracle *unit_ball;
    struct fw_matrix_set matrix_set; /* a copy of the unit ball's, if it has one, scaled likewise */
    double *scratch;
    double level;
    double radius;            /* of the present stage; the first is 0 */
    double dual_norm;         /* of the last gradient g: the largest -<g, s> on the unit ball */
    double largest_dual_norm; /* at the end of any stage */
    double largest_objective; /* in size, at any iterate */
    double largest_magnitude; /* the solver's, in any stage */
} norm_search;

static fw_status minimize_on_ball(void *state, const double *direction, fw_atom *vertex) {
    norm_search *self = state;
    FW_TRY(self->unit_ball->minimize(self->unit_ball->state, direction, vertex));
    self->dual_norm = -fw_atom_dot(vertex, direction);
    fw_atom_scale(vertex, self->radius);
    return FW_OK;
}

/* Returns point / radius, in scratch space. The radius is not 0 here, since at radius 0 the gap is
 * 0 and no step is taken. */
static const double *in_unit_ball(const norm_search *self, const double *point) {
    fw_vector_copy(self->unit_ball->dimension, point, self->scratch);
    fw_vector_scale(self->unit_ball->dimension, 1 / self->radius, self->scratch);
    return self->scratch;
}

static fw_status maximize_in_face(void *state, const double *point, const double *direction,
                                  fw_atom *vertex) {
    const norm_search *self = state;
    FW_TRY(self->unit_ball->maximize_in_face(self->unit_ball->state, in_unit_ball(self, point),
                                             direction, vertex));
    fw_atom_scale(vertex, self->radius);
    return FW_OK;
}

static fw_status longest_step(void *state, const double *point, const double *direction,
                              double *step) {
    const norm_search *self = state;
    FW_TRY(self->unit_ball->longest_step(self->unit_ball->state, in_unit_ball(self, point),
                                         direction, step));
    *step *= self->radius;
    return FW_OK;
}

static bool observe(void *state, const fw_iterate *iterate) {
    norm_search *self = state;
    double excess = iterate->objective - self->level;
    /* An excess that the solver would take for rounding cannot be made smaller. But the solver's
     * magnitude also grows with the steepest direction, which rounds the gap and not the excess. */
    self->largest_objective = fmax(self->largest_objective, fabs(iterate->objective));
    self->largest_magnitude = fmax(self->largest_magnitude, self->job.solver->magnitude);
    self->job.magnitude =
        fmin(self->largest_magnitude, MOST_CANCELLATION * self->largest_objective);
    return fw_job_report_progress(&self->job, iterate, iterate->objective, fmax(excess, 0)) &&
           excess - iterate->gap < STAGE_SHARE * excess;
}

/* Goes on from the last stage's point, except on a matrix set, which takes no start. */
static fw_status solve_in_ball(norm_search *self) {
    fw_job *job = &self->job;
    const fw_oracle *unit = self->unit_ball;
    job->oracle->axis_radius = self->radius * unit->axis_radius;
    job->oracle->tolerance = self->radius * unit->tolerance;
    self->matrix_set.radius = unit->matrix_set ? self->radius * unit->matrix_set->radius : 0;
    job->settings.max_iterations =
        job->given.max_iterations - (job->answer ? job->answer->iterations : 0);
    FW_TRY(fw_job_run(job, job->answer && !unit->matrix_set ? job->answer->point : NULL));
    return fw_job_set_point(job, unit->dimension, fw_job_point(job));
}

/* Solves on the present ball. Then either sets *done, or enlarges the radius for another stage. */
static fw_status run_stage(norm_search *self, bool *done) {
    fw_job *job = &self->job;
    FW_TRY(solve_in_ball(self));
    fw_answer *answer = job->answer;
    double excess = answer->objective - self->level;
    double unavoidable = excess - answer->gap;
    answer->radius = self->radius;
    answer->gap = fmax(excess, 0);
    self->largest_dual_norm = fmax(self->largest_dual_norm, self->dual_norm);
    fw_job_set_outcome(job);
    /* "Stalled" here means that the level is not met, and that no limit or request ended the
     * run. */
    *done = answer->outcome != FW_OUTCOME_STALLED;
    if (*done) {
        return FW_OK;
    }
    if (!(self->dual_norm > FLAT * self->largest_dual_norm)) {
        /* An excess within the gap's rounding proves nothing, so the search has only stalled. */
        *done = fw_relative_gap(excess, answer->objective, self->largest_magnitude) == 0;
        return *done ? FW_OK
                     : FW_JOB_REFUSE(job, FW_ERROR_INFEASIBLE,
                                     "the objective stays above that level");
    }
    self->radius += unavoidable / self->dual_norm;
    *done = !(self->radius > answer->radius);
    return FW_OK;
}

static void describe_ball(norm_search *self, fw_oracle *oracle) {
    const fw_oracle *unit = self->unit_ball;
    oracle->state = self;
    oracle->minimize = minimize_on_ball;
    oracle->maximize_in_face = unit->maximize_in_face ? maximize_in_face : NULL;
    oracle->longest_step = unit->longest_step ? longest_step : NULL;
    if (unit->matrix_set) {
        self->matrix_set = *unit->matrix_set;
        oracle->matrix_set = &self->matrix_set;
    }
}

static fw_status grow(norm_search *self, const fw_objective *objective) {
    fw_job *job = &self->job;
    const fw_oracle *unit = self->unit_ball;
    if (!isfinite(self->level) || !unit->minimize || unit->project_on_subspace) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "this needs a finite level and a bounded ball");
    }
    job->objective = fw_objective_create(objective->dimension);
    job->oracle = fw_oracle_create(unit->dimension);
    if (!job->objective || !job->oracle || !self->scratch) {
        return FW_ERROR_MEMORY;
    }
    *job->objective = *objective;
    job->objective->release = NULL;
    describe_ball(self, job->oracle);
    fw_job_observe(job, observe, self);
    for (bool done = false; !done;) {
        FW_TRY(run_stage(self, &done));
    }
    return unit->matrix_set ? fw_job_factors(job, &job->answer->factors) : FW_OK;
}

fw_status fw_minimize_norm(const fw_objective *objective, const fw_oracle *unit_ball, double level,
                           const fw_settings *settings, fw_answer **answer, const char **reason) {
    fw_method method = unit_ball->matrix_set ? FW_METHOD_RANK_K : FW_METHOD_PAIRWISE;
    norm_search self = {.job = fw_job_begin(settings, method, reason),
                        .unit_ball = unit_ball,
                        .scratch = FW_NEW(double, unit_ball->dimension),
                        .level = level};
    fw_status status = fw_job_end(&self.job, grow(&self, objective), answer);
    free(self.scratch);
    return status;
}
