/* fwsolve lasso: sparse regression by fw_lasso at one radius or a path of them, or with --max-error
 * by fw_lasso_least_norm. */
#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/report.h"
#include "support/text/number.h"

enum {
    LONGEST_PATH = 10000
};

/* Features whose sizes differ by more than this factor are badly scaled. */
static const double WIDE_SPREAD = 1e6;

static const cli_option RADIUS = {"--radius",
                                  NULL,
                                  CLI_TEXT,
                                  "T",
                                  "the bound on the l1 norm; several, with commas\n"
                                  "between them, make a path",
                                  NULL};
static const cli_option PATH = {
    "--path", NULL, CLI_WHOLE, "N", "solve at N even steps up to the one radius", NULL};
static const cli_option MAX_ERROR = {"--max-error",
                                     NULL,
                                     CLI_AMOUNT,
                                     "E",
                                     "in place of a radius: the least l1 norm with half\n"
                                     "the squared error at most E",
                                     NULL};
static const cli_option STANDARDIZE = {"--standardize",
                                       NULL,
                                       CLI_FLAG,
                                       NULL,
                                       "fit an intercept, and scale features to length 1",
                                       NULL};
static const cli_option PENALTY = {
    "--penalty", NULL, CLI_FILE, "FILE", "a matrix D, as CSV: bound the l1 norm of Dx", NULL};

typedef struct {
    WD_LIST(double) radii;
    fw_answer **answers; /* owned, by radius; the session's answer only borrows the last */
    size_t count;        /* of answers; fewer than the radii if the path was stopped */
    wd_samples penalty;  /* the matrix of --penalty, as its features */
    double *means;       /* by feature, from fw_lasso_scales */
    double *lengths;     /* likewise */
} lasso;

/* Reads the list of --radius, or with --path divides its one radius into even steps. */
static cli_exit parse_radii(cli_session *session, lasso *self) {
    const char *text = cli_text(session->arguments, &RADIUS);
    for (bool more = true; more; text += strcspn(text, ",") + more) {
        double radius = 0;
        more = text[strcspn(text, ",")] == ',';
        if (!wd_parse_number((wd_slice){text, text + strcspn(text, ",")}, &radius) || radius < 0) {
            return cli_refuse("--radius takes numbers of 0 or more, with commas between them");
        }
        if (!WD_PUSH(self->radii, radius)) {
            return cli_fail(session->log, WD_ERROR_MEMORY);
        }
    }
    size_t steps = cli_whole_or(session->arguments, &PATH, 1);
    if (steps == 0 || steps > LONGEST_PATH || (steps > 1 && self->radii.count > 1)) {
        return cli_refuse("--path takes from 1 to 10000 steps, and a single --radius");
    }
    if (!WD_RESERVE(self->radii, steps)) {
        return cli_fail(session->log, WD_ERROR_MEMORY);
    }
    double last = self->radii.items[0];
    for (size_t step = 1; steps > 1 && step <= steps; step++) {
        self->radii.items[step - 1] = last * (double)step / (double)steps;
        self->radii.count = step;
    }
    cli_record_setting(
        session,
        (cli_setting){.option = &RADIUS, .values = self->radii.items, .count = self->radii.count});
    return CLI_SUCCESS;
}

static void print_path(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const lasso *self = session->command_state;
    fputs("radius,feature,value\n", stream);
    for (size_t i = 0; i < self->count; i++) {
        const fw_answer *answer = self->answers[i];
        for (size_t k = 0; k < answer->member_count; k++) {
            fprintf(stream, "%s,", wd_format_number(answer->radius).text);
            cli_print_feature_name(stream, session, answer->members[k]);
            fprintf(stream, ",%s\n", wd_format_number(answer->weights[k]).text);
        }
    }
}

/* Returns a member's coefficient in the data's own units, for a standardised answer. */
static double model_coefficient(const lasso *self, const fw_answer *answer, size_t member) {
    double length = self->lengths[answer->members[member]];
    return length > 0 ? answer->weights[member] / length : 0;
}

static double model_intercept(const cli_session *session, const lasso *self,
                              const fw_answer *answer) {
    size_t count = session->samples.targets.count;
    double intercept = 0;
    for (size_t i = 0; i < count; i++) {
        intercept += session->samples.targets.items[i] / (double)count;
    }
    for (size_t k = 0; k < answer->member_count; k++) {
        intercept -= model_coefficient(self, answer, k) * self->means[answer->members[k]];
    }
    return intercept;
}

static void print_model(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const lasso *self = session->command_state;
    fputs("radius,feature,value\n", stream);
    for (size_t i = 0; i < self->count; i++) {
        const fw_answer *answer = self->answers[i];
        fprintf(stream, "%s,(intercept),%s\n", wd_format_number(answer->radius).text,
                wd_format_number(model_intercept(session, self, answer)).text);
        for (size_t k = 0; k < answer->member_count; k++) {
            fprintf(stream, "%s,", wd_format_number(answer->radius).text);
            cli_print_feature_name(stream, session, answer->members[k]);
            fprintf(stream, ",%s\n", wd_format_number(model_coefficient(self, answer, k)).text);
        }
    }
}

static void add_model(cli_session *session, const lasso *self, const fw_answer *answer) {
    cli_add_fact(session, "intercept", model_intercept(session, self, answer));
    double *coefficients = cli_add_empty_list(session, "model_coefficients", answer->member_count);
    for (size_t k = 0; coefficients && k < answer->member_count; k++) {
        coefficients[k] = model_coefficient(self, answer, k);
    }
}

/* Returns the root of a feature's mean square. */
static double size_of(const cli_session *session, const lasso *self, size_t feature) {
    double count = (double)session->samples.targets.count;
    return hypot(self->means[feature], self->lengths[feature] / sqrt(count));
}

/* The gap itself is compared, since the relative gap is 0 whenever rounding can explain it. */
static bool misses_gap(const cli_session *session, const lasso *self) {
    const fw_settings *settings = session->settings;
    bool misses = false;
    for (size_t i = 0; i < self->count; i++) {
        const fw_answer *answer = self->answers[i];
        double scale = settings->gap_scale == FW_GAP_ABSOLUTE ? 1 : answer->objective;
        misses = misses || answer->gap > settings->gap * scale;
    }
    return misses;
}

typedef struct {
    char text[128];
} label;

/* Returns the feature's name in quotes, or else its number from 1. */
static label label_of(const wd_samples *samples, size_t feature) {
    label result;
    if (feature < samples->names.count) {
        (void)snprintf(result.text, sizeof result.text, "'%.120s'", samples->names.items[feature]);
    } else {
        (void)snprintf(result.text, sizeof result.text, "%zu", feature + 1);
    }
    return result;
}

static void warn_of_scales(const cli_session *session, const lasso *self) {
    const wd_samples *samples = &session->samples;
    size_t largest = 0;
    size_t smallest = 0;
    for (size_t i = 0; i < fw_matrix_column_count(samples->features); i++) {
        double size = size_of(session, self, i);
        double least = size_of(session, self, smallest);
        largest = size > size_of(session, self, largest) ? i : largest;
        smallest = size > 0 && (size < least || least == 0) ? i : smallest;
    }
    double spread = size_of(session, self, largest) / size_of(session, self, smallest);
    if (spread > WIDE_SPREAD) {
        wd_warn(session->log, (wd_place){session->source.place.path, 0},
                "feature %s is %.0e times the size of feature %s, which can keep the gap from "
                "closing; change their units, or use --standardize",
                label_of(samples, largest).text, spread, label_of(samples, smallest).text);
    }
}

/* The summary is of the last radius, with the whole path's iterations. If that radius converged,
 * the outcome is that of the first one that did not. */
static cli_exit report_path(cli_session *session, const lasso *self) {
    static const wd_output FILES[] = {{"solution.csv", print_path}, {"model.csv", print_model}};
    bool standardized = cli_given(session->arguments, &STANDARDIZE) != NULL;
    fw_answer *last = session->answer = self->answers[self->count - 1];
    cli_add_fact(session, "radius", last->radius);
    cli_add_members(session, "support");
    cli_add_list(session, "coefficients", last->weights, last->member_count);
    if (standardized) {
        fw_lasso_scales(session->samples.features, self->means, self->lengths);
        add_model(session, self, last);
    } else if (misses_gap(session, self)) {
        fw_lasso_scales(session->samples.features, self->means, self->lengths);
        cli_progress_end(&session->progress);
        warn_of_scales(session, self);
    }
    if (self->count > 1) {
        cli_add_list(session, "path_radii", self->radii.items, self->count);
        double *objectives = cli_add_empty_list(session, "path_objectives", self->count);
        for (size_t i = 0; objectives && i < self->count; i++) {
            objectives[i] = self->answers[i]->objective;
        }
    }
    for (size_t i = 0; i + 1 < self->count; i++) {
        last->iterations += self->answers[i]->iterations;
        last->outcome =
            last->outcome == FW_OUTCOME_CONVERGED ? self->answers[i]->outcome : last->outcome;
    }
    return cli_report(session, FILES, standardized ? 2 : 1);
}

static cli_exit solve(cli_session *session, lasso *self) {
    const wd_samples *samples = &session->samples;
    bool standardize = cli_given(session->arguments, &STANDARDIZE) != NULL;
    const cli_value *level = cli_given(session->arguments, &MAX_ERROR);
    size_t count = level ? 1 : self->radii.count;
    self->answers = WD_NEW(fw_answer *, count);
    self->means = WD_NEW(double, fw_matrix_column_count(samples->features));
    self->lengths = WD_NEW(double, fw_matrix_column_count(samples->features));
    if (!self->answers || !self->means || !self->lengths) {
        return cli_fail(session->log, WD_ERROR_MEMORY);
    }
    fw_status status = level ? fw_lasso_least_norm(samples->features, samples->targets.items,
                                                   standardize, level->amount, session->settings,
                                                   self->answers, &session->reason)
                             : fw_lasso(samples->features, samples->targets.items, standardize,
                                        self->penalty.features, self->radii.items, count,
                                        session->settings, self->answers, &session->reason);
    while (self->count < count && self->answers[self->count]) {
        self->count++;
    }
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    return report_path(session, self);
}

static wd_status read_files(cli_session *session, lasso *self) {
    WD_TRY(wd_samples_read(&session->source, true, &session->samples, session->log));
    return cli_given(session->arguments, &PENALTY)
               ? cli_read_other_samples(session, &PENALTY, false, &self->penalty)
               : WD_OK;
}

static cli_exit read_and_solve(cli_session *session, lasso *self) {
    const cli_arguments *arguments = session->arguments;
    const char *penalty = cli_text(arguments, &PENALTY);
    bool by_radius = cli_given(arguments, &RADIUS) != NULL;
    if (by_radius == (cli_given(arguments, &MAX_ERROR) != NULL)) {
        return cli_refuse("give either --radius or --max-error");
    }
    if (!by_radius && (penalty || cli_given(arguments, &PATH))) {
        return cli_refuse("--penalty and --path need --radius");
    }
    cli_exit status = by_radius ? parse_radii(session, self) : CLI_SUCCESS;
    if (status != CLI_SUCCESS) {
        return status;
    }
    wd_status read = read_files(session, self);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    return solve(session, self);
}

static cli_exit work(cli_session *session) {
    lasso self = {0};
    session->command_state = &self;
    cli_exit status = read_and_solve(session, &self);
    session->command_state = NULL;
    session->answer = NULL;
    for (size_t i = 0; i < self.count; i++) {
        fw_answer_destroy(self.answers[i]);
    }
    free(self.answers);
    free(self.means);
    free(self.lengths);
    free(self.radii.items);
    wd_samples_release(&self.penalty);
    return status;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_LASSO = {
    .name = "lasso",
    .purpose = "Fit a sparse linear model: least squares within an l1 ball",
    .operands = {"FILE"},
    .options = {&RADIUS, &PATH, &MAX_ERROR, &STANDARDIZE, &PENALTY, CLI_COMMON_OPTIONS},
    .details = "FILE is CSV with the target in the last column, or LIBSVM. The objective is half\n"
               "the squared error.\n\n"
               "Examples:\n"
               "  fwsolve lasso data.csv --radius 1000 --standardize\n"
               "  fwsolve lasso data.csv --radius 3000 --path 30 --standardize -o results\n"
               "  fwsolve lasso signal.csv --radius 5 --penalty differences.csv\n" CLI_EXIT_HELP,
    .run = run};
