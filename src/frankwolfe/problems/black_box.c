/* A robustness test of a model that shows only its scores (survey, section 3.5).
 *
 * Gradients are estimated from queries. As in Chen, Zhou, Yi and Gu (2020), the first estimates
 * come from a few random directions, since a rough one often fools the model. Each further estimate
 * takes twice as many. Once those would be as many as the features, it takes central differences
 * along every axis, and only then is the gap known. A line search costs two queries for each slope.
 */
#include <stdlib.h>

#include "core/memory.h"
#include "core/random.h"
#include "problems/attack.h"
#include "problems/job.h"

enum {
    FIRST_BATCH = 8
};

/* The default spacing of differences, as a share of the radius. */
static const double SPACING_SHARE = 1e-4;

typedef struct {
    fw_job *job;
    const fw_black_box *model;
    const double *sample;
    size_t class_index;
    bool targeted;
    double spacing;
    size_t queries;
    bool exhausted; /* the search has had all queries but the one that checks the answer */
    size_t batch;   /* random directions for the next estimate */
    bool thorough;  /* the last estimate went along every axis */
    uint64_t random;
    double *estimate; /* of the gradient */

    double *kept; /* the change to return: the last iterate, or a better point tried since */
    double kept_objective;
    double kept_gap;
    bool fooled; /* by `kept` */

    size_t last_class; /* the one that the last query gave */
    double *changed;   /* scratch: the sample plus a change */
    double *direction; /* scratch */
    double *scores;    /* scratch, by class */
} prober;

/* Queries the model at the sample plus change + step * direction, and writes the objective. */
static fw_status ask(prober *self, const double *change, double step, const double *direction,
                     double *value) {
    const fw_black_box *model = self->model;
    for (size_t j = 0; j < model->feature_count; j++) {
        self->changed[j] = self->sample[j] + (change[j] + step * direction[j]);
    }
    self->queries++;
    FW_TRY(model->score(model->state, self->changed, self->scores));
    if (!fw_vector_is_finite(model->class_count, self->scores)) {
        return FW_JOB_REFUSE(self->job, FW_ERROR_NOT_FINITE, "a score of the model is not finite");
    }
    self->last_class = 0;
    for (size_t c = 1; c < model->class_count; c++) {
        self->last_class = self->scores[c] > self->scores[self->last_class] ? c : self->last_class;
    }
    double odds = fw_log_odds_against(model->class_count, self->class_index, self->scores);
    *value = self->targeted ? odds : -odds;
    return FW_OK;
}

/* The same within the budget. Only an error can end a run in the middle of a step, so that is what
 * the last query gives; `exhausted` tells it from a real one. */
static fw_status probe(prober *self, const double *change, double step, const double *direction,
                       double *value) {
    self->exhausted = self->queries + 1 == self->model->max_queries;
    return self->exhausted ? FW_ERROR_INFEASIBLE : ask(self, change, step, direction, value);
}

static fw_status find_slope(void *state, const double *change, const double *direction, double step,
                            double *slope) {
    prober *self = state;
    double length = fw_vector_max_norm(self->model->feature_count, direction);
    double reach = length > 0 ? self->spacing / length : 1;
    double ahead = 0;
    double behind = 0;
    FW_TRY(probe(self, change, step + reach, direction, &ahead));
    FW_TRY(probe(self, change, step - reach, direction, &behind));
    *slope = (ahead - behind) / (2 * reach);
    return FW_OK;
}

/* Each direction of random signs changes the estimate as little as makes it agree with the slope
 * measured there (Kaczmarz's method). So what earlier points showed is kept, like a momentum. */
static fw_status estimate_roughly(prober *self, const double *change, double value) {
    size_t dimension = self->model->feature_count;
    for (size_t k = 0; k < self->batch; k++) {
        for (size_t j = 0; j < dimension; j++) {
            self->direction[j] = fw_random(&self->random) < 0.5 ? -1 : 1;
        }
        double ahead = 0;
        FW_TRY(probe(self, change, self->spacing, self->direction, &ahead));
        double miss = (ahead - value) / self->spacing -
                      fw_vector_quick_dot(dimension, self->estimate, self->direction);
        fw_vector_add_scaled(dimension, self->estimate, miss / (double)dimension, self->direction,
                             self->estimate);
    }
    self->batch *= 2;
    return FW_OK;
}

static fw_status estimate_thoroughly(prober *self, const double *change) {
    size_t dimension = self->model->feature_count;
    fw_vector_clear(dimension, self->direction);
    for (size_t j = 0; j < dimension; j++) {
        self->direction[j] = 1;
        FW_TRY(find_slope(self, change, self->direction, 0, &self->estimate[j]));
        self->direction[j] = 0;
    }
    self->thorough = true;
    return FW_OK;
}

static void keep(prober *self, const double *change, double objective, double gap) {
    fw_vector_copy(self->model->feature_count, change, self->kept);
    self->kept_objective = objective;
    self->kept_gap = gap;
}

static bool meets_aim(const prober *self) {
    return (self->last_class == self->class_index) == self->targeted;
}

/* Once the model is fooled, the run is about to end, and no gradient is worth its queries. */
static fw_status evaluate(void *state, const double *change, double *value, double *gradient) {
    prober *self = state;
    size_t dimension = self->model->feature_count;
    FW_TRY(probe(self, change, 0, change, value));
    if (!self->fooled && (meets_aim(self) || *value < self->kept_objective)) {
        self->fooled = meets_aim(self);
        keep(self, change, *value, self->fooled ? 0 : INFINITY);
    }
    if (!self->fooled) {
        FW_TRY(self->batch < dimension ? estimate_roughly(self, change, *value)
                                       : estimate_thoroughly(self, change));
    }
    fw_vector_copy(dimension, self->estimate, gradient);
    return FW_OK;
}

static bool observe(void *state, const fw_iterate *iterate) {
    prober *self = state;
    if (!self->fooled) {
        keep(self, iterate->point, iterate->objective, self->thorough ? iterate->gap : INFINITY);
    }
    self->job->magnitude = fmax(self->job->magnitude, fabs(iterate->objective));
    return fw_job_report_progress(self->job, iterate, self->kept_objective, self->kept_gap);
}

/* A rough estimate may show no way down although there is one. The solver then starts again from
 * where it stood, with a better estimate. */
static fw_status search(fw_job *job, prober *self) {
    fw_job_observe(job, observe, self);
    job->keeps_own_best = true;
    for (;;) {
        fw_status status = fw_job_run(job, self->kept);
        if (self->exhausted) {
            job->answer->method = job->settings.method;
            job->answer->iterations += fw_solver_iterate(job->solver)->iteration;
            return FW_OK;
        }
        FW_TRY(status);
        if (self->fooled || self->thorough || job->interrupted ||
            job->answer->iterations >= job->given.max_iterations) {
            return FW_OK;
        }
        job->settings.max_iterations = job->given.max_iterations - job->answer->iterations;
    }
}

/* The objective and the class come from one more query, at the change that is returned. */
static fw_status conclude(fw_job *job, prober *self) {
    fw_answer *answer = job->answer;
    FW_TRY(fw_job_set_point(job, self->model->feature_count, self->kept));
    FW_TRY(ask(self, answer->point, 0, answer->point, &answer->objective));
    answer->queries = self->queries;
    answer->gap = self->fooled ? INFINITY : self->kept_gap;
    answer->gap = meets_aim(self) ? 0 : answer->gap;
    fw_job_set_outcome(job);
    if (self->exhausted && answer->outcome == FW_OUTCOME_STALLED) {
        answer->outcome = FW_OUTCOME_ITERATION_LIMIT;
    }
    fw_vector_clear(self->model->class_count, self->scores);
    self->scores[self->last_class] = 1;
    return fw_job_set_members(job, self->model->class_count, self->scores);
}

static fw_status run_attack(fw_job *job, prober *self, double p, double radius) {
    const fw_black_box *model = self->model;
    size_t dimension = model->feature_count;
    if (!model->score || dimension == 0 || model->class_count < 2 ||
        !fw_is_finite_nonnegative(model->spacing)) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "the model needs a score function, a feature, two classes and a "
                             "spacing of 0 or more");
    }
    FW_TRY(fw_check_attack(job, model->class_count, self->class_index, p, radius));
    self->spacing = model->spacing > 0 ? model->spacing : SPACING_SHARE * (radius > 0 ? radius : 1);
    self->estimate = FW_NEW(double, dimension);
    self->kept = FW_NEW(double, dimension);
    self->changed = FW_NEW(double, dimension);
    self->direction = FW_NEW(double, dimension);
    self->scores = FW_NEW(double, model->class_count);
    job->objective = fw_objective_create(dimension);
    if (!self->estimate || !self->kept || !self->changed || !self->direction || !self->scores ||
        !job->objective) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = self;
    job->objective->evaluate = evaluate;
    job->objective->slope = find_slope;
    FW_TRY(fw_oracle_create_ball(dimension, p, radius, &job->oracle));
    FW_TRY(search(job, self));
    job->answer->radius = radius;
    return conclude(job, self);
}

fw_status fw_attack_black_box(const fw_black_box *model, const double *sample, size_t class_index,
                              bool targeted, double p, double radius, const fw_settings *settings,
                              fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, fw_attack_method(p), reason);
    prober self = {.job = &job,
                   .model = model,
                   .sample = sample,
                   .class_index = class_index,
                   .targeted = targeted,
                   .batch = FIRST_BATCH,
                   .random = job.given.seed,
                   .kept_objective = INFINITY,
                   .kept_gap = INFINITY};
    fw_status status = run_attack(&job, &self, p, radius);
    free(self.estimate);
    free(self.kept);
    free(self.changed);
    free(self.direction);
    free(self.scores);
    return fw_job_end(&job, status, answer);
}
