#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/report.h"
#include "cli/message.h"
#include "text/number.h"

enum {
    HELD_OUT_EVERY = 5,
    MOST_CLASSES = 100
};

static const cli_option RADIUS = {
    "--radius", NULL, CLI_AMOUNT, "E", "the largest change, in the features' units; required",
    NULL};
static const cli_option NORM = {
    "--norm", NULL, CLI_TEXT, "P", "of that change: 1 or more, or inf (the default)", NULL};
static const cli_option TARGET = {
    "--target", NULL, CLI_WHOLE, "CLASS", "aim for this class, not just any wrong one", NULL};
static const cli_option SAMPLE = {
    "--sample", NULL, CLI_WHOLE, "N", "hold out and test only this sample, counted from 1", NULL};

typedef struct {
    size_t sample;
    fw_answer *answer;
} trial;

typedef struct {
    double p;
    size_t class_count;
    fw_classifier *classifier;
    double *row;
    size_t held_out;
    size_t correct;
    WD_LIST(trial) trials;
} test;

static bool is_held_out(const cli_session *session, size_t sample) {
    const cli_value *only = cli_given(session->arguments, &SAMPLE);
    return only ? sample + 1 == only->whole : (sample + 1) % HELD_OUT_EVERY == 0;
}

static size_t class_of(const cli_session *session, size_t sample) {
    return (size_t)session->samples.targets.items[sample];
}

static bool count_classes(const cli_session *session, test *self) {
    for (size_t i = 0; i < session->samples.targets.count; i++) {
        double label = session->samples.targets.items[i];
        if (label != floor(label) || label < 0 || label >= MOST_CLASSES) {
            cli_error("%s: sample %zu has the class %g; classes are whole numbers from 0 to %d",
                      session->source.place.path, i + 1, label, MOST_CLASSES - 1);
            return false;
        }
        self->class_count =
            class_of(session, i) < self->class_count ? self->class_count : class_of(session, i) + 1;
        self->held_out += is_held_out(session, i);
    }
    if (self->held_out == 0 || self->held_out == session->samples.targets.count ||
        self->class_count < 2 || fw_matrix_column_count(session->samples.features) == 0 ||
        cli_whole_or(session->arguments, &TARGET, 0) >= self->class_count) {
        cli_error("this needs features, two classes, samples both to train on and to hold out, and "
                  "a --target among the classes");
        return false;
    }
    return true;
}

static fw_status train(const cli_session *session, test *self) {
    const wd_samples *samples = &session->samples;
    size_t width = fw_matrix_column_count(samples->features);
    size_t *classes = WD_NEW(size_t, samples->targets.count);
    wd_entries entries = {0};
    fw_matrix *features = NULL;
    size_t count = 0;
    bool whole = classes != NULL;
    for (size_t i = 0; whole && i < samples->targets.count; i++) {
        if (!is_held_out(session, i)) {
            fw_matrix_row(samples->features, i, self->row);
            for (size_t j = 0; whole && j < width; j++) {
                whole =
                    self->row[j] == 0 || wd_entries_add(&entries, count, j, self->row[j]) == WD_OK;
            }
            classes[count++] = class_of(session, i);
        }
    }
    fw_status status = whole && wd_entries_to_matrix(&entries, count, width, &features) == WD_OK
                           ? fw_classifier_train(features, classes, self->class_count, NULL,
                                                 &self->classifier, NULL)
                           : FW_ERROR_MEMORY;
    fw_matrix_destroy(features);
    wd_entries_release(&entries);
    free(classes);
    return status;
}

/* Only a sample that the classifier gets right can be fooled. */
static fw_status test_sample(cli_session *session, test *self, size_t sample) {
    const cli_value *target = cli_given(session->arguments, &TARGET);
    size_t own = class_of(session, sample);
    fw_matrix_row(session->samples.features, sample, self->row);
    bool correct = fw_classify(self->classifier, self->row) == own;
    self->correct += correct;
    bool stopped = self->trials.count > 0 &&
                   self->trials.items[self->trials.count - 1].answer->outcome == FW_OUTCOME_STOPPED;
    if (!correct || stopped || (target && target->whole == own)) {
        return FW_OK;
    }
    if (!WD_RESERVE(self->trials, 1)) {
        return FW_ERROR_MEMORY;
    }
    trial *next = &self->trials.items[self->trials.count];
    next->sample = sample;
    fw_status status =
        fw_attack(self->classifier, self->row, target ? target->whole : own, target != NULL,
                  self->p, cli_amount_or(session->arguments, &RADIUS, 0), session->settings,
                  &next->answer, &session->reason);
    self->trials.count += status == FW_OK;
    return status;
}

static void print_trials(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const test *self = session->own;
    size_t width = fw_matrix_column_count(session->samples.features);
    fputs("sample,class,class_after,objective,gap", stream);
    for (size_t j = 0; j < width; j++) {
        fprintf(stream, ",change_%zu", j + 1);
    }
    for (size_t i = 0; i < self->trials.count; i++) {
        const trial *each = &self->trials.items[i];
        fprintf(stream, "\n%zu,%zu,%zu,%s,%s", each->sample + 1, class_of(session, each->sample),
                each->answer->members[0], wd_format_number(each->answer->objective).text,
                wd_format_number(each->answer->gap).text);
        for (size_t j = 0; j < width; j++) {
            fprintf(stream, ",%s", wd_format_number(each->answer->point[j]).text);
        }
    }
    fputc('\n', stream);
}

/* The summary has the mean objective, the largest gap and the worst outcome. */
static cli_exit report(cli_session *session, const test *self) {
    static const wd_output FILES[] = {{"solution.csv", print_trials}};
    const cli_value *target = cli_given(session->arguments, &TARGET);
    fw_answer overall = {.method = self->trials.items[0].answer->method};
    double fooled = 0;
    for (size_t i = 0; i < self->trials.count; i++) {
        const fw_answer *answer = self->trials.items[i].answer;
        overall.outcome =
            answer->outcome == FW_OUTCOME_CONVERGED ? overall.outcome : answer->outcome;
        overall.iterations += answer->iterations;
        overall.objective += answer->objective / (double)self->trials.count;
        overall.gap = fmax(overall.gap, answer->gap);
        fooled += target ? answer->members[0] == target->whole
                         : answer->members[0] != class_of(session, self->trials.items[i].sample);
    }
    cli_add_fact(session, "held_out", (double)self->held_out);
    cli_add_fact(session, "correct", (double)self->correct);
    cli_add_fact(session, "attacked", (double)self->trials.count);
    cli_add_fact(session, "fooled", fooled);
    session->answer = &overall;
    cli_exit status = cli_report(session, FILES, WD_COUNT(FILES));
    session->answer = NULL;
    return status;
}

static cli_exit run_test(cli_session *session, test *self) {
    wd_status read = wd_samples_read(&session->source, true, &session->samples, session->log);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    if (!count_classes(session, self)) {
        return CLI_BAD_INPUT;
    }
    self->row = WD_NEW(double, fw_matrix_column_count(session->samples.features));
    fw_status status = self->row ? train(session, self) : FW_ERROR_MEMORY;
    for (size_t i = 0; status == FW_OK && i < session->samples.targets.count; i++) {
        status = is_held_out(session, i) ? test_sample(session, self, i) : FW_OK;
    }
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    return self->trials.count > 0
               ? report(session, self)
               : cli_refuse("nothing to test: each held-out sample is misclassified already, or of "
                            "the target class");
}

static cli_exit work(cli_session *session) {
    const char *norm = cli_text(session->arguments, &NORM);
    test self = {.p = INFINITY};
    if (!cli_given(session->arguments, &RADIUS)) {
        return cli_refuse("give --radius, the largest change allowed");
    }
    if (norm && strcmp(norm, "inf") != 0 &&
        !(wd_parse_number(wd_slice_of(norm), &self.p) && self.p >= 1)) {
        return cli_refuse("--norm takes a number of 1 or more, or inf");
    }
    session->own = &self;
    cli_exit status = run_test(session, &self);
    session->own = NULL;
    for (size_t i = 0; i < self.trials.count; i++) {
        fw_answer_destroy(self.trials.items[i].answer);
    }
    free(self.trials.items);
    free(self.row);
    fw_classifier_destroy(self.classifier);
    return status;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_ATTACK = {
    .name = "attack",
    .purpose = "Train a small classifier, and test how small a change fools it",
    .operands = {"FILE"},
    .options = {&RADIUS, &NORM, &TARGET, &SAMPLE, CLI_COMMON_OPTIONS},
    .details =
        "FILE is CSV with the class in the last column, or LIBSVM; classes count from 0.\n"
        "Every fifth sample is held out of training, and tested.\n\n"
        "Examples:\n"
        "  fwsolve attack digits.csv --radius 1.5\n"
        "  fwsolve attack digits.csv --radius 20 --norm 2 --target 8 -o results\n" CLI_EXIT_HELP,
    .run = run};
