/* fwsolve sequence: trains a structured support vector machine by fw_sequence_svm, counts the
 * tokens that it labels correctly, and with --predict labels a second file. */
#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/data/sequences.h"
#include "cli/fwsolve/report.h"
#include "support/text/number.h"

static const cli_option COST = {
    "--cost", "-C", CLI_AMOUNT, "C", "the weight of each sequence's hinge loss (0.1)", NULL};
static const cli_option PREDICT = {"--predict", NULL, CLI_FILE, "FILE", "label these sequences",
                                   NULL};
static const cli_option SEED = {"--seed", NULL, CLI_WHOLE, "N", "for the order of the steps (0)",
                                NULL};

/* A closer fit takes far longer, and hardly changes a prediction. */
static const double DEFAULT_GAP = 1e-3;

typedef struct {
    wd_sequences training;
    wd_sequences others; /* those of --predict */
    size_t *labels;      /* from 0, by token: first the true ones, then the last predictions */
} sequence_state;

static wd_status read_sequences(cli_session *session, sequence_state *self) {
    WD_TRY(wd_sequences_read(&session->source, false, &self->training, session->log));
    if (self->training.largest_label < 2) {
        return WD_REFUSE(session->log, ((wd_place){session->source.place.path, 0}),
                         "every token has the label 1; this needs at least two labels");
    }
    if (cli_given(session->arguments, &PREDICT)) {
        wd_source source;
        wd_status status = cli_load_input(session, &PREDICT, &source);
        if (status == WD_OK) {
            status = wd_sequences_read(&source, true, &self->others, session->log);
        }
        wd_source_close(&source);
        WD_TRY(status);
    }
    self->labels = WD_NEW(size_t, self->training.labels.count + self->others.labels.count);
    for (size_t i = 0; self->labels && i < self->training.labels.count; i++) {
        self->labels[i] = self->training.labels.items[i] - 1;
    }
    return self->labels ? WD_OK : WD_ERROR_MEMORY;
}

/* Labels the sequences, and adds the counts of tokens and of correct ones under these keys. The
 * second is left out if no token has a label to compare with. */
static fw_status predict(cli_session *session, const sequence_state *self,
                         const wd_sequences *sequences, const char *all, const char *right) {
    for (size_t i = 0, first = 0; i < sequences->lengths.count; i++) {
        size_t length = sequences->lengths.items[i];
        fw_status status =
            fw_sequence_svm_predict(session->answer, self->training.largest_label,
                                    sequences->features, first, length, self->labels + first);
        if (status != FW_OK) {
            return status;
        }
        first += length;
    }
    size_t correct = 0;
    for (size_t i = 0; i < sequences->labels.count; i++) {
        correct += self->labels[i] + 1 == sequences->labels.items[i];
    }
    cli_add_fact(session, all, (double)sequences->labels.count);
    if (sequences->largest_label > 0) {
        cli_add_fact(session, right, (double)correct);
    }
    return FW_OK;
}

static void print_weights(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const wd_sequences *training = &((const sequence_state *)session->command_state)->training;
    size_t width = fw_matrix_column_count(training->features);
    fputs("feature,previous_label,label,value\n", stream);
    for (size_t i = 0; i < session->answer->dimension; i++) {
        size_t row = i / training->largest_label;
        double value = session->answer->point[i];
        if (value != 0) {
            fprintf(stream, row < width ? "%zu,,%zu,%s\n" : ",%zu,%zu,%s\n",
                    (row < width ? row : row - width) + 1, i % training->largest_label + 1,
                    wd_format_number(value).text);
        }
    }
}

static void print_predictions(FILE *stream, const void *subject) {
    const sequence_state *self = ((const cli_session *)subject)->command_state;
    fputs("qid,position,label\n", stream);
    for (size_t i = 0, token = 0; i < self->others.lengths.count; i++) {
        for (size_t at = 0; at < self->others.lengths.items[i]; at++) {
            fprintf(stream, "%zu,%zu,%zu\n", self->others.ids.items[i], at + 1,
                    self->labels[token++] + 1);
        }
    }
}

static cli_exit report(cli_session *session, const sequence_state *self) {
    static const wd_output FILES[] = {{"solution.csv", print_weights},
                                      {"predictions.csv", print_predictions}};
    cli_add_fact(session, "labels", (double)self->training.largest_label);
    cli_add_fact(session, "sequences", (double)self->training.lengths.count);
    fw_status status = predict(session, self, &self->training, "tokens", "correct");
    if (status == FW_OK && self->others.features) {
        status = predict(session, self, &self->others, "predicted", "predicted_correct");
    }
    if (self->others.largest_label > self->training.largest_label) {
        cli_progress_end(&session->progress);
        wd_warn(session->log, (wd_place){cli_text(session->arguments, &PREDICT), 0},
                "the label %zu is not in the training file, and counts as wrongly predicted",
                self->others.largest_label);
    }
    return status == FW_OK ? cli_report(session, FILES, self->others.features ? 2 : 1)
                           : cli_solver_failed(session, status);
}

static cli_exit train(cli_session *session, sequence_state *self) {
    wd_status read = read_sequences(session, self);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    const wd_sequences *training = &self->training;
    cli_set_default_gap(session, DEFAULT_GAP);
    session->settings->seed = cli_use_whole(session, &SEED, 0);
    fw_status status =
        fw_sequence_svm(training->features, training->lengths.items, training->lengths.count,
                        self->labels, training->largest_label, cli_use_amount(session, &COST, 0.1),
                        session->settings, &session->answer, &session->reason);
    return status == FW_OK ? report(session, self) : cli_solver_failed(session, status);
}

static cli_exit work(cli_session *session) {
    sequence_state self = {0};
    session->command_state = &self;
    cli_exit status = train(session, &self);
    session->command_state = NULL;
    wd_sequences_release(&self.training);
    wd_sequences_release(&self.others);
    free(self.labels);
    return status;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_SEQUENCE = {
    .name = "sequence",
    .purpose = "Train a structured support vector machine to label sequences",
    .operands = {"FILE"},
    .options = {&COST, &PREDICT, &SEED, CLI_COMMON_OPTIONS},
    .details = "FILE has one token to a line, as for SVM-hmm: label qid:N index:value ...\n"
               "Labels count from 1; in the file to predict, 0 means unknown.\n"
               "This command's default --gap is 1e-3.\n\n"
               "Examples:\n"
               "  fwsolve sequence train.dat --predict test.dat -o results\n" CLI_EXIT_HELP,
    .run = run};
