/* fwsolve svm: trains a linear support vector machine by fw_svm, counts the samples that it
 * classifies correctly, and with --predict classifies a second file. */
#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/data/labels.h"
#include "cli/fwsolve/report.h"
#include "support/text/number.h"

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
    wd_label_pair labels;
    wd_samples others; /* the samples of --predict */
    double *signs;     /* by training sample: its label as 1 or -1 */
    double *scores;    /* by sample of the file that was scored last */
} svm_state;

static wd_status read_samples(cli_session *session, svm_state *self) {
    const wd_samples *samples = &session->samples;
    WD_TRY(wd_samples_read_labelled(&session->source, &session->samples, session->log));
    if (cli_given(session->arguments, &PREDICT)) {
        WD_TRY(cli_read_other_samples(session, &PREDICT, true, &self->others));
    }
    self->signs = WD_NEW(double, samples->targets.count);
    self->scores = WD_NEW(double, samples->targets.count + self->others.targets.count);
    return self->signs && self->scores ? wd_find_signs(samples, session->source.place.path,
                                                       &self->labels, self->signs, session->log)
                                       : WD_ERROR_MEMORY;
}

/* Returns how many samples get their own label. Leaves their scores in `scores`, where
 * print_predictions reads those of the last call. */
static double count_correct(const cli_session *session, const svm_state *self,
                            const wd_samples *samples) {
    fw_svm_predict(session->answer, samples->features, self->scores);
    return (double)wd_count_correct(samples, self->labels, self->scores);
}

static void print_predictions(FILE *stream, const void *subject) {
    const svm_state *self = ((const cli_session *)subject)->command_state;
    fputs("sample,label,score\n", stream);
    for (size_t i = 0; i < self->others.targets.count; i++) {
        fprintf(stream, "%zu,", i + 1);
        wd_print_label(stream, &self->others, wd_label_of_score(self->labels, self->scores[i]));
        fprintf(stream, ",%s\n", wd_format_number(self->scores[i]).text);
    }
}

static cli_exit report(cli_session *session, const svm_state *self) {
    static const wd_output FILES[] = {{"solution.csv", cli_print_point},
                                      {"members.csv", cli_print_members},
                                      {"predictions.csv", print_predictions}};
    cli_add_fact(session, "bias", session->answer->offset);
    cli_add_label(session, "positive_label", self->labels.positive);
    cli_add_fact(session, "support_vectors", (double)session->answer->member_count);
    cli_add_fact(session, "samples", (double)session->samples.targets.count);
    cli_add_fact(session, "correct", count_correct(session, self, &session->samples));
    if (self->others.features) {
        double correct = count_correct(session, self, &self->others);
        cli_add_fact(session, "predicted", (double)self->others.targets.count);
        if (self->others.has_targets) {
            wd_warn_of_other_labels(&self->others, cli_text(session->arguments, &PREDICT),
                                    self->labels, session->log);
            cli_add_fact(session, "predicted_correct", correct);
        }
    }
    return cli_report(session, FILES, self->others.features ? 3 : 2);
}

/* Writes each feature's largest size, using `row` as scratch. Rows come in full, so of a large and
 * wide matrix only some are looked at, evenly spaced. */
static void find_sizes(const fw_matrix *features, double *row, double *sizes) {
    size_t count = fw_matrix_row_count(features);
    size_t width = fw_matrix_column_count(features);
    size_t stride = 1 + (size_t)((double)count * (double)width / 2e7);
    for (size_t i = 0; i < count; i += stride) {
        fw_matrix_row(features, i, row);
        for (size_t j = 0; j < width; j++) {
            sizes[j] = fabs(row[j]) > sizes[j] ? fabs(row[j]) : sizes[j];
        }
    }
}

/* For a run that has not converged: names the largest feature, if it is a thousand times the
 * geometric mean of the others. */
static void warn_of_scale(cli_session *session) {
    const wd_samples *samples = &session->samples;
    size_t width = fw_matrix_column_count(samples->features);
    double *sizes = WD_NEW(double, 2 * width + 1);
    if (!sizes) {
        session->out_of_memory = true;
        return;
    }
    find_sizes(samples->features, sizes + width, sizes);
    size_t largest = 0;
    for (size_t j = 0; j < width; j++) {
        largest = sizes[j] > sizes[largest] ? j : largest;
    }
    double logarithms = 0;
    double others = 0;
    for (size_t j = 0; j < width; j++) {
        if (j != largest && sizes[j] > 0) {
            logarithms += log(sizes[j]);
            others++;
        }
    }
    double usual = exp(logarithms / fmax(others, 1));
    if (sizes[largest] > 1000 * usual) {
        wd_number_text number = wd_format_number((double)largest + 1);
        wd_warn(session->log, (wd_place){session->source.place.path, 0},
                "the feature '%.60s' reaches %.3g, far above the usual size of %.3g. That slows "
                "training, and can keep it from the optimum; scale the feature down",
                largest < samples->names.count ? samples->names.items[largest] : number.text,
                sizes[largest], usual);
    }
    free(sizes);
}

static cli_exit train(cli_session *session, svm_state *self) {
    const cli_arguments *arguments = session->arguments;
    const wd_samples *samples = &session->samples;
    wd_status read = read_samples(session, self);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    double cost = cli_given(arguments, &HARD) ? INFINITY : cli_use_amount(session, &COST, 1);
    fw_status status = fw_svm(samples->features, self->signs, cost, !cli_given(arguments, &NO_BIAS),
                              session->settings, &session->answer, &session->reason);
    if (status == FW_OK ? session->answer->outcome != FW_OUTCOME_CONVERGED
                        : status != FW_ERROR_ARGUMENT && status != FW_ERROR_MEMORY) {
        cli_progress_end(&session->progress);
        warn_of_scale(session);
    }
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    return report(session, self);
}

static cli_exit work(cli_session *session) {
    if (cli_given(session->arguments, &HARD) && cli_given(session->arguments, &COST)) {
        return cli_refuse("a hard margin has no --cost");
    }
    svm_state self = {0};
    session->command_state = &self;
    cli_exit status = train(session, &self);
    session->command_state = NULL;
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
        "FILE is LIBSVM, or CSV with the label in the last column. There must be two labels,\n"
        "as numbers or as text.\n\n"
        "Examples:\n"
        "  fwsolve svm train.libsvm --cost 10 --predict test.libsvm -o results\n" CLI_EXIT_HELP,
    .run = run};
