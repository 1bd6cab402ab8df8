#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/report.h"
#include "cli/message.h"
#include "text/number.h"

static const cli_option COST = {
    "--cost", "-C", CLI_AMOUNT, "C", "the weight of the hinge losses (1)", NULL};
static const cli_option HARD = {
    "--hard-margin", NULL, CLI_FLAG, NULL, "allow no sample inside the margin", NULL};
static const cli_option NO_BIAS = {
    "--no-bias", NULL, CLI_FLAG, NULL, "keep the hyperplane through the origin", NULL};
static const cli_option PREDICT = {
    "--predict", NULL, CLI_FILE, "FILE", "classify these samples; a CSV file may lack the labels",
    NULL};

typedef struct {
    double labels[2]; /* of the negative class and the positive one */
    wd_samples others;
    bool others_labelled;
    double *signs;
    double *scores;
} machine;

/* The larger of the two labels is the positive class. */
static bool find_signs(const cli_session *session, machine *self) {
    const wd_samples *samples = &session->samples;
    self->labels[0] = INFINITY;
    self->labels[1] = -INFINITY;
    for (size_t i = 0; i < samples->targets.count; i++) {
        self->labels[0] = fmin(self->labels[0], samples->targets.items[i]);
        self->labels[1] = fmax(self->labels[1], samples->targets.items[i]);
    }
    for (size_t i = 0; i < samples->targets.count; i++) {
        double label = samples->targets.items[i];
        if ((label == self->labels[0]) == (label == self->labels[1])) {
            cli_error(
                "%s: the labels run from %g to %g and sample %zu has %g; this needs exactly two",
                session->source.place.path, self->labels[0], self->labels[1], i + 1, label);
            return false;
        }
        self->signs[i] = label == self->labels[1] ? 1 : -1;
    }
    return true;
}

/* A CSV file has labels if it is one column wider than the model. */
static wd_status read_others(const cli_session *session, const char *path, machine *self) {
    size_t width = fw_matrix_column_count(session->samples.features);
    WD_TRY(cli_read_other_samples(session, path, false, &self->others));
    size_t other_width = fw_matrix_column_count(self->others.features);
    self->others_labelled = self->others.sparse || other_width == width + 1;
    if (self->others.sparse || other_width == width) {
        return WD_OK;
    }
    if (!self->others_labelled) {
        return WD_REFUSE(session->log, ((wd_place){path, 0}),
                         "it has %zu columns; it needs the %zu features, and may have a label",
                         other_width, width);
    }
    double *last_column = WD_NEW(double, other_width);
    if (!last_column) {
        return WD_ERROR_MEMORY;
    }
    last_column[width] = 1;
    fw_matrix_multiply(self->others.features, last_column, self->others.targets.items);
    free(last_column);
    return WD_OK;
}

/* Leaves the samples' scores behind. */
static double count_correct(const cli_session *session, const machine *self,
                            const wd_samples *samples) {
    fw_svm_predict(session->answer, samples->features, self->scores);
    double correct = 0;
    for (size_t i = 0; i < samples->targets.count; i++) {
        correct += self->labels[self->scores[i] > 0] == samples->targets.items[i];
    }
    return correct;
}

static void warn_of_other_labels(const cli_session *session, const machine *self) {
    for (size_t i = 0; i < self->others.targets.count; i++) {
        double label = self->others.targets.items[i];
        if (label != self->labels[0] && label != self->labels[1]) {
            wd_warn(session->log, (wd_place){cli_text(session->arguments, &PREDICT), 0},
                    "sample %zu has the label %g, but training had %g and %g; such samples count "
                    "as wrong",
                    i + 1, label, self->labels[0], self->labels[1]);
            return;
        }
    }
}

static void print_predictions(FILE *stream, const void *subject) {
    const machine *self = ((const cli_session *)subject)->own;
    fputs("sample,label,score\n", stream);
    for (size_t i = 0; i < self->others.targets.count; i++) {
        fprintf(stream, "%zu,%s,%s\n", i + 1,
                wd_format_number(self->labels[self->scores[i] > 0]).text,
                wd_format_number(self->scores[i]).text);
    }
}

static cli_exit report(cli_session *session, const machine *self) {
    static const wd_output FILES[] = {{"solution.csv", cli_print_point},
                                      {"members.csv", cli_print_members},
                                      {"predictions.csv", print_predictions}};
    cli_add_fact(session, "bias", session->answer->offset);
    cli_add_fact(session, "positive_label", self->labels[1]);
    cli_add_fact(session, "support_vectors", (double)session->answer->member_count);
    cli_add_fact(session, "samples", (double)session->samples.targets.count);
    cli_add_fact(session, "correct", count_correct(session, self, &session->samples));
    if (self->others.features) {
        double correct = count_correct(session, self, &self->others);
        cli_add_fact(session, "predicted", (double)self->others.targets.count);
        if (self->others_labelled) {
            warn_of_other_labels(session, self);
            cli_add_fact(session, "predicted_correct", correct);
        }
    }
    return cli_report(session, FILES, self->others.features ? 3 : 2);
}

static cli_exit train(cli_session *session, machine *self) {
    const cli_arguments *arguments = session->arguments;
    const wd_samples *samples = &session->samples;
    wd_status read = wd_samples_read(&session->source, true, &session->samples, session->log);
    if (read == WD_OK && cli_given(arguments, &PREDICT)) {
        read = read_others(session, cli_text(arguments, &PREDICT), self);
    }
    self->signs = WD_NEW(double, samples->targets.count);
    self->scores = WD_NEW(double, samples->targets.count + self->others.targets.count);
    if (read != WD_OK || !self->signs || !self->scores) {
        return cli_fail(session->log, read != WD_OK ? read : WD_ERROR_MEMORY);
    }
    if (!find_signs(session, self)) {
        return CLI_BAD_INPUT;
    }
    double cost = cli_given(arguments, &HARD) ? INFINITY : cli_amount_or(arguments, &COST, 1);
    fw_status status = fw_svm(samples->features, self->signs, cost, !cli_given(arguments, &NO_BIAS),
                              session->settings, &session->answer, &session->reason);
    return status == FW_OK ? report(session, self) : cli_solver_failed(session, status);
}

static cli_exit work(cli_session *session) {
    if (cli_given(session->arguments, &HARD) && cli_given(session->arguments, &COST)) {
        return cli_refuse("a hard margin has no --cost");
    }
    machine self = {0};
    session->own = &self;
    cli_exit status = train(session, &self);
    session->own = NULL;
    wd_samples_release(&self.others);
    free(self.signs);
    free(self.scores);
    return status;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_SVM = {
    .name = "svm",
    .purpose = "Train a linear support vector machine, and predict with it",
    .operands = {"FILE"},
    .options = {&COST, &HARD, &NO_BIAS, &PREDICT, CLI_COMMON_OPTIONS},
    .details =
        "FILE is LIBSVM, or CSV with the label in the last column. There must be two labels.\n\n"
        "Examples:\n"
        "  fwsolve svm train.libsvm --cost 10 --predict test.libsvm -o results\n" CLI_EXIT_HELP,
    .run = run};
