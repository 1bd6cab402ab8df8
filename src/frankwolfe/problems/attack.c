/* A robustness test of the classifier: finds the change within an l_p ball that best moves a sample
 * into a class, or out of it (survey, section 3.5). */
#include "problems/attack.h"

#include <stdlib.h>

#include "core/memory.h"
#include "problems/classifier.h"

typedef struct {
    const fw_classifier *classifier;
    const double *sample;
    size_t class_index;
    double sign;     /* 1 to move into the class, and -1 to move out */
    double *changed; /* scratch: the sample plus the change */
    double *scores;  /* scratch, by class */
} attack;

fw_status fw_check_attack(const fw_job *job, size_t class_count, size_t class_index, double p,
                          double radius) {
    if (class_index >= class_count || !(p >= 1) || !fw_is_finite_nonnegative(radius)) {
        return FW_JOB_REFUSE(
            job, FW_ERROR_ARGUMENT,
            "this needs a known class, a p of 1 or more and a radius of 0 or more");
    }
    return FW_OK;
}

double fw_log_odds_against(size_t class_count, size_t class_index, double *scores) {
    double own = scores[class_index];
    scores[class_index] = -INFINITY;
    double others = fw_softmax(class_count, scores);
    scores[class_index] = -1;
    return others - own;
}

static fw_status evaluate_odds(void *state, const double *change, double *value, double *gradient) {
    const attack *self = state;
    const fw_classifier *classifier = self->classifier;
    size_t dimension = classifier->feature_count;
    fw_vector_add_scaled(dimension, self->sample, 1, change, self->changed);
    fw_classifier_score(classifier, self->changed, self->scores);
    *value =
        self->sign * fw_log_odds_against(classifier->class_count, self->class_index, self->scores);
    fw_vector_clear(dimension, gradient);
    for (size_t c = 0; c < classifier->class_count; c++) {
        fw_vector_add_scaled(dimension, gradient, self->sign * self->scores[c],
                             fw_class_weights(classifier, c), gradient);
    }
    return FW_OK;
}

static fw_status run_attack(fw_job *job, attack *self, double p, double radius) {
    const fw_classifier *classifier = self->classifier;
    size_t dimension = classifier->feature_count;
    FW_TRY(fw_check_attack(job, classifier->class_count, self->class_index, p, radius));
    job->objective = fw_objective_create(dimension);
    if (!job->objective || !self->changed || !self->scores) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = self;
    job->objective->evaluate = evaluate_odds;
    FW_TRY(fw_oracle_create_ball(dimension, p, radius, &job->oracle));
    FW_TRY(fw_job_run(job, self->changed)); /* still zero, and copied before it is written */
    FW_TRY(fw_job_set_point(job, dimension, fw_job_point(job)));
    job->answer->radius = radius;
    fw_vector_add_scaled(dimension, self->sample, 1, job->answer->point, self->changed);
    fw_vector_clear(classifier->class_count, self->scores);
    self->scores[fw_classify(classifier, self->changed)] = 1;
    return fw_job_set_members(job, classifier->class_count, self->scores);
}

fw_status fw_attack(const fw_classifier *classifier, const double *sample, size_t class_index,
                    bool targeted, double p, double radius, const fw_settings *settings,
                    fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, fw_attack_method(p), reason);
    attack self = {.classifier = classifier,
                   .sample = sample,
                   .class_index = class_index,
                   .sign = targeted ? 1 : -1,
                   .changed = FW_NEW(double, classifier->feature_count),
                   .scores = FW_NEW(double, classifier->class_count)};
    fw_status status = run_attack(&job, &self, p, radius);
    free(self.changed);
    free(self.scores);
    return fw_job_end(&job, status, answer);
}
