/* Trains the classifier by multinomial logistic regression. The weights are held to an l2 ball in
 * place of a penalty, which makes training a Frank-Wolfe problem. */
#include "problems/classifier.h"

#include <stdlib.h>

#include "core/memory.h"
#include "problems/job.h"

/* The ball's radius is this times the root of the number of classes, for features scaled to at most
 * 1. */
static const double WEIGHT_NORM = 7;

/* Training stops at this gap, since a closer fit would hardly change a prediction. */
static const double SMALLEST_GAP = 1e-3;

enum {
    MAX_ITERATIONS = 1000
};

typedef struct {
    const fw_compressed *samples;
    const size_t *classes;
    size_t class_count;
    size_t width;   /* weights per class: the features and the bias */
    double scale;   /* the factor that brings every feature to at most 1 in size */
    double *scores; /* scratch, by class */
} training_set;

/* Subtracting the largest score first keeps the exponentials from overflowing. */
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

/* The mean cross-entropy: log(sum(exp(scores))) less the score of the sample's own class. Its
 * gradient in the scores is the probabilities, less 1 at the own class. */
static fw_status evaluate_loss(void *state, const double *weights, double *value,
                               double *gradient) {
    const training_set *set = state;
    size_t width = set->width;
    double share = 1 / (double)set->samples->count;
    *value = 0;
    fw_vector_clear(set->class_count * width, gradient);
    for (size_t row = 0; row < set->samples->count; row++) {
        for (size_t c = 0; c < set->class_count; c++) {
            set->scores[c] =
                set->scale * fw_compressed_dot(set->samples, row, weights + c * width) +
                weights[c * width + width - 1];
        }
        double own = set->scores[set->classes[row]];
        *value += share * (fw_softmax(set->class_count, set->scores) - own);
        set->scores[set->classes[row]] -= 1;
        for (size_t c = 0; c < set->class_count; c++) {
            fw_compressed_add_to(set->samples, row, share * set->scale * set->scores[c],
                                 gradient + c * width);
            gradient[c * width + width - 1] += share * set->scores[c];
        }
    }
    return FW_OK;
}

static fw_status settle_for_rough_fit(fw_job *job) {
    fw_settings *settings = &job->settings;
    if (settings->gap >= 0 && settings->gap < SMALLEST_GAP) {
        settings->gap = SMALLEST_GAP;
    }
    if (settings->max_iterations > MAX_ITERATIONS) {
        settings->max_iterations = MAX_ITERATIONS;
    }
    if (settings->method == FW_METHOD_FW && !settings->step_rule) {
        FW_TRY(fw_step_rule_create_adaptive(0, &job->step_rule));
        settings->step_rule = job->step_rule;
    }
    return FW_OK;
}

/* Leaves the weights in the answer's point, converted to apply to unscaled features. */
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
    FW_TRY(settle_for_rough_fit(job));
    FW_TRY(fw_job_run(job, NULL));
    FW_TRY(fw_job_set_point(job, dimension, fw_job_point(job)));
    for (size_t c = 0; c < set->class_count; c++) {
        fw_vector_scale(set->width - 1, set->scale, job->answer->point + c * set->width);
    }
    return FW_OK;
}

static fw_status train(fw_job *job, const fw_matrix *features, const size_t *classes,
                       size_t class_count) {
    const fw_compressed *samples = &features->rows;
    if (samples->count == 0 || features->columns.count == 0 || class_count < 2) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "training needs samples, features and at least two classes");
    }
    for (size_t row = 0; row < samples->count; row++) {
        if (classes[row] >= class_count) {
            return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                                 "a sample's class is not below the number of classes");
        }
    }
    double largest = fw_vector_max_norm(fw_compressed_entry_count(samples), samples->values);
    training_set set = {samples,
                        classes,
                        class_count,
                        features->columns.count + 1,
                        largest > 0 ? 1 / largest : 1,
                        FW_NEW(double, class_count)};
    fw_status status = fit(job, &set);
    free(set.scores);
    return status;
}

fw_status fw_classifier_train(const fw_matrix *features, const size_t *classes, size_t class_count,
                              const fw_settings *settings, fw_classifier **classifier,
                              const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_FW, reason);
    fw_answer *answer = NULL;
    fw_status status = FW_OK;
    *classifier = NULL;
    FW_TRY_OR_CLEAN_UP(train(&job, features, classes, class_count));
    *classifier = FW_NEW(fw_classifier, 1);
    if (!*classifier) {
        status = FW_ERROR_MEMORY;
        goto cleanup;
    }
    **classifier = (fw_classifier){class_count, features->columns.count, job.answer->point};
    job.answer->point = NULL;
cleanup:
    status = fw_job_end(&job, status, &answer);
    fw_answer_destroy(answer);
    return status;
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

void fw_classifier_score(const fw_classifier *classifier, const double *sample, double *scores) {
    for (size_t c = 0; c < classifier->class_count; c++) {
        scores[c] = fw_class_score(classifier, c, sample);
    }
}
