/* Splits the samples, trains by fw_classifier_train, attacks each held-out sample in turn, and sums
 * up the attacks as one answer. */
#include "cli/fwsolve/data/robustness.h"

#include <math.h>

#include "cli/fwsolve/data/labels.h"
#include "frankwolfe/core/try.h"

enum {
    HELD_OUT_EVERY = 5
};

typedef struct {
    const wd_robustness_plan *plan;
    wd_robustness *test;
    const char **reason;
    fw_settings *settings; /* of training, and then of the attacks */
    fw_classifier *classifier;
    double *row;      /* scratch: one sample's features in full */
    bool interrupted; /* a progress function asked to stop, even if that run converged */
    bool cut_short;   /* training was stopped, or an attack was skipped, for that reason */
} tester;

static bool is_held_out(const wd_robustness_plan *plan, size_t sample) {
    return plan->holds_out_one ? sample + 1 == plan->row : (sample + 1) % HELD_OUT_EVERY == 0;
}

/* Returns why the plan cannot work, or NULL if it can. */
static const char *check_plan(const wd_robustness_plan *plan, size_t held_out) {
    if (held_out == 0) {
        return plan->holds_out_one
                   ? "the row to hold out is not among the samples, which count from 1"
                   : "every fifth sample is held out, so this needs at least five";
    }
    return plan->targeted && plan->target >= plan->class_count
               ? "the target is not among the classes"
               : NULL;
}

static bool watch_training(void *state, const fw_iterate *iterate) {
    tester *self = state;
    (void)iterate;
    self->interrupted |= !self->plan->may_train(self->plan->state);
    return !self->interrupted;
}

static bool watch_attack(void *state, const fw_iterate *iterate) {
    tester *self = state;
    const fw_settings *given = self->plan->settings;
    self->interrupted |= given->progress && !given->progress(given->progress_state, iterate);
    return !self->interrupted;
}

/* Writes the classes of the samples that are not held out, and makes the matrix of their rows. */
static wd_status gather_training_set(const tester *self, size_t *classes, fw_matrix **features) {
    const wd_samples *samples = self->plan->samples;
    size_t width = fw_matrix_column_count(samples->features);
    wd_entries entries = {0};
    wd_status status = WD_OK;
    size_t count = 0;
    for (size_t i = 0; i < samples->targets.count; i++) {
        if (is_held_out(self->plan, i)) {
            continue;
        }
        fw_matrix_row(samples->features, i, self->row);
        for (size_t j = 0; j < width; j++) {
            if (self->row[j] != 0) {
                WD_TRY_OR_CLEAN_UP(wd_entries_add(&entries, count, j, self->row[j]));
            }
        }
        classes[count++] = wd_class_of(samples, i);
    }
    status = wd_entries_to_matrix(&entries, count, width, features);
cleanup:
    wd_entries_release(&entries);
    return status;
}

static fw_status train(tester *self) {
    size_t *classes = WD_NEW(size_t, self->plan->samples->targets.count);
    fw_matrix *features = NULL;
    self->settings->progress = watch_training;
    self->settings->progress_state = self;
    fw_status status = classes && gather_training_set(self, classes, &features) == WD_OK
                           ? fw_classifier_train(features, classes, self->plan->class_count,
                                                 self->settings, &self->classifier, self->reason)
                           : FW_ERROR_MEMORY;
    fw_matrix_destroy(features);
    free(classes);
    self->cut_short = self->interrupted;
    return status;
}

static fw_status score(void *state, const double *sample, double *scores) {
    fw_classifier_score(state, sample, scores);
    return FW_OK;
}

/* Attacks the sample in `row`, whose class is `own`. */
static fw_status attack_row(const tester *self, size_t own, fw_answer **answer) {
    const wd_robustness_plan *plan = self->plan;
    size_t class_index = plan->targeted ? plan->target : own;
    if (!plan->black_box) {
        return fw_attack(self->classifier, self->row, class_index, plan->targeted, plan->p,
                         plan->radius, self->settings, answer, self->reason);
    }
    const fw_black_box model = {.feature_count = fw_matrix_column_count(plan->samples->features),
                                .class_count = plan->class_count,
                                .score = score,
                                .state = self->classifier,
                                .max_queries = plan->max_queries};
    return fw_attack_black_box(&model, self->row, class_index, plan->targeted, plan->p,
                               plan->radius, self->settings, answer, self->reason);
}

/* Classifies a held-out sample, and attacks it unless it is wrong already or in the target
 * class. */
static fw_status test_sample(tester *self, size_t sample) {
    const wd_robustness_plan *plan = self->plan;
    wd_robustness *test = self->test;
    size_t own = wd_class_of(plan->samples, sample);
    fw_matrix_row(plan->samples->features, sample, self->row);
    bool correct = fw_classify(self->classifier, self->row) == own;
    test->correct += correct;
    if (!correct || (plan->targeted && plan->target == own)) {
        return FW_OK;
    }
    if (self->interrupted) {
        self->cut_short = true;
        return FW_OK;
    }
    fw_answer *answer = NULL;
    if (!WD_RESERVE(test->trials, 1)) {
        return FW_ERROR_MEMORY;
    }
    FW_TRY(attack_row(self, own, &answer));
    test->trials.items[test->trials.count++] = (wd_attack_trial){sample, answer};
    test->fooled += plan->targeted ? answer->members[0] == plan->target : answer->members[0] != own;
    return FW_OK;
}

static fw_answer sum_up(const tester *self) {
    size_t count = self->test->trials.count;
    fw_answer overall = {.method = self->plan->settings->method,
                         .objective = count > 0 ? 0 : NAN,
                         .gap = NAN,
                         .relative_gap = NAN};
    for (size_t i = 0; i < count; i++) {
        const fw_answer *answer = self->test->trials.items[i].answer;
        overall.method = answer->method;
        overall.outcome =
            answer->outcome == FW_OUTCOME_CONVERGED ? overall.outcome : answer->outcome;
        overall.iterations += answer->iterations;
        overall.queries += answer->queries;
        overall.objective += answer->objective / (double)count;
        overall.gap = fmax(overall.gap, answer->gap);
        overall.relative_gap = fmax(overall.relative_gap, answer->relative_gap);
    }
    overall.outcome = self->cut_short ? FW_OUTCOME_STOPPED : overall.outcome;
    return overall;
}

static fw_status attack_held_out(tester *self) {
    *self->settings = *self->plan->settings;
    self->settings->progress = watch_attack;
    self->settings->progress_state = self;
    for (size_t i = 0; i < self->plan->samples->targets.count; i++) {
        if (is_held_out(self->plan, i)) {
            FW_TRY(test_sample(self, i));
        }
    }
    if (self->test->trials.count == 0 && !self->cut_short) {
        *self->reason = "nothing to test: each held-out sample is misclassified already, or of the "
                        "target class";
        return FW_ERROR_ARGUMENT;
    }
    self->test->overall = sum_up(self);
    return FW_OK;
}

fw_status wd_test_robustness(const wd_robustness_plan *plan, wd_robustness *test,
                             const char **reason) {
    *test = (wd_robustness){0};
    for (size_t i = 0; i < plan->samples->targets.count; i++) {
        test->held_out += is_held_out(plan, i);
    }
    *reason = check_plan(plan, test->held_out);
    if (*reason) {
        return FW_ERROR_ARGUMENT;
    }
    tester self = {.plan = plan,
                   .test = test,
                   .reason = reason,
                   .settings = fw_settings_create(),
                   .row = WD_NEW(double, fw_matrix_column_count(plan->samples->features))};
    fw_status status = FW_ERROR_MEMORY;
    if (!self.settings || !self.row) {
        goto cleanup;
    }
    FW_TRY_OR_CLEAN_UP(train(&self));
    status = attack_held_out(&self);
cleanup:
    fw_classifier_destroy(self.classifier);
    fw_settings_destroy(self.settings);
    free(self.row);
    return status;
}

void wd_robustness_release(wd_robustness *test) {
    for (size_t i = 0; i < test->trials.count; i++) {
        fw_answer_destroy(test->trials.items[i].answer);
    }
    free(test->trials.items);
}
