/* Multinomial logistic regression, with the weights held to a ball in place of a penalty. */
#include "problems/classifier.h"

#include <stdlib.h>

#include "core/memory.h"
#include "problems/job.h"

/* Per class, for features scaled to at most 1. */
static const double WEIGHT_NORM = 7;

static const double TOLERANCE = 1e-3;

enum {
    MAX_ITERATIONS = 1000
};

typedef struct {
    const fw_lines *samples;
    const size_t *classes;
    size_t class_count;
    size_t width; /* the features and the bias */
    double scale;
    double *scores;
} training_set;

double fw_softmax(size_t count, double *scores) {
    double largest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        largest = fmax(largest, scores[i]);
    }
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += scores[i] = exp(scores[i] - largest);
    }
    fw_vector_scale(count, 1 / total, scores);
    return largest + log(total);
}

static fw_status evaluate_loss(void *state, const double *weights, double *value,
                               double *gradient) {
    const training_set *set = state;
    size_t width = set->width;
    double share = 1 / (double)set->samples->count;
    *value = 0;
    fw_vector_clear(set->class_count * width, gradient);
    for (size_t row = 0; row < set->samples->count; row++) {
        for (size_t c = 0; c < set->class_count; c++) {
            set->scores[c] = set->scale * fw_lines_dot(set->samples, row, weights + c * width) +
                             weights[c * width + width - 1];
        }
        double own = set->scores[set->classes[row]];
        *value += share * (fw_softmax(set->class_count, set->scores) - own);
        set->scores[set->classes[row]] -= 1;
        for (size_t c = 0; c < set->class_count; c++) {
            fw_lines_add_to(set->samples, row, share * set->scale * set->scores[c],
                            gradient + c * width);
            gradient[c * width + width - 1] += share * set->scores[c];
        }
    }
    return FW_OK;
}

static fw_status fit(fw_job *job, training_set *set) {
    size_t dimension = set->class_count * set->width;
    job->objective = fw_objective_create(dimension);
    if (!job->objective || !set->scores) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = set;
    job->objective->evaluate = evaluate_loss;
    FW_TRY(fw_oracle_create_ball(dimension, 2, WEIGHT_NORM * sqrt((double)set->class_count),
                                 &job->oracle));
    FW_TRY(fw_step_rule_create_adaptive(0, &job->step_rule));
    job->settings.step_rule = job->step_rule;
    job->settings.gap = TOLERANCE;
    job->settings.max_iterations = MAX_ITERATIONS;
    FW_TRY(fw_job_run(job, NULL));
    FW_TRY(fw_job_set_point(job, dimension, fw_job_point(job)));
    for (size_t c = 0; c < set->class_count; c++) {
        fw_vector_scale(set->width - 1, set->scale, job->answer->point + c * set->width);
    }
    return FW_OK;
}

fw_status fw_classifier_train(const fw_matrix *features, const size_t *classes, size_t class_count,
                              fw_classifier **classifier) {
    const fw_lines *samples = &features->rows;
    *classifier = NULL;
    bool valid = samples->count > 0 && features->columns.count > 0 && class_count > 1;
    for (size_t row = 0; valid && row < samples->count; row++) {
        valid = classes[row] < class_count;
    }
    if (!valid) {
        return FW_ERROR_ARGUMENT;
    }
    double largest = 0;
    for (size_t at = 0; at < fw_lines_entry_count(samples); at++) {
        largest = fmax(largest, fabs(samples->values[at]));
    }
    training_set set = {samples,
                        classes,
                        class_count,
                        features->columns.count + 1,
                        largest > 0 ? 1 / largest : 1,
                        FW_NEW(double, class_count)};
    fw_job job = fw_job_begin(NULL, FW_METHOD_FW, NULL);
    fw_answer *answer = NULL;
    fw_status status = fw_job_end(&job, fit(&job, &set), &answer);
    free(set.scores);
    FW_TRY(status);
    *classifier = FW_NEW(fw_classifier, 1);
    if (*classifier) {
        **classifier = (fw_classifier){class_count, features->columns.count, answer->point};
        answer->point = NULL;
    }
    fw_answer_destroy(answer);
    return *classifier ? FW_OK : FW_ERROR_MEMORY;
}

void fw_classifier_destroy(fw_classifier *classifier) {
    if (classifier) {
        free(classifier->weights);
        free(classifier);
    }
}

double fw_class_score(const fw_classifier *classifier, size_t class_index, const double *sample) {
    const double *weights = fw_class_weights(classifier, class_index);
    return fw_vector_quick_dot(classifier->feature_count, weights, sample) +
           weights[classifier->feature_count];
}

size_t fw_classify(const fw_classifier *classifier, const double *sample) {
    size_t best = 0;
    double highest = -INFINITY;
    for (size_t c = 0; c < classifier->class_count; c++) {
        double score = fw_class_score(classifier, c, sample);
        if (score > highest) {
            highest = score;
            best = c;
        }
    }
    return best;
}
