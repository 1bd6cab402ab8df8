/* fwsolve attack: the options and the report of the robustness test in data/robustness.h. */
#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/data/labels.h"
#include "cli/fwsolve/data/robustness.h"
#include "cli/fwsolve/report.h"
#include "support/text/number.h"

static const cli_option RADIUS = {
    "--radius", NULL, CLI_AMOUNT, "E", "the largest change, in the features' units; required",
    NULL};
static const cli_option NORM = {
    "--norm", NULL, CLI_TEXT, "P", "of that change: 1 or more, or inf (the default)", NULL};
static const cli_option TARGET = {
    "--target", NULL, CLI_TEXT, "CLASS", "aim for this class, not just any wrong one", NULL};
static const cli_option ROW = {
    "--row", NULL, CLI_WHOLE, "N", "hold out and test only this row, counted from 1", NULL};
static const cli_option BLACK_BOX = {
    "--black-box", NULL, CLI_FLAG, NULL, "use only the classifier's scores, and count the queries",
    NULL};
static const cli_option MAX_QUERIES = {"--max-queries",
                                       NULL,
                                       CLI_WHOLE,
                                       "N",
                                       "with --black-box: at most this many for each sample",
                                       NULL};
static const cli_option SEED = {
    "--seed", NULL, CLI_WHOLE, "N", "with --black-box: for the random queries (0)", NULL};

/* Prints a row for each attacked sample, with its class before and after, and the change. */
static void print_trials(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const wd_robustness *test = session->command_state;
    size_t width = fw_matrix_column_count(session->samples.features);
    fputs("sample,class,class_after,objective,gap", stream);
    bool black_box = cli_given(session->arguments, &BLACK_BOX) != NULL;
    fputs(black_box ? ",queries" : "", stream);
    for (size_t j = 0; j < width; j++) {
        fprintf(stream, ",change_%zu", j + 1);
    }
    for (size_t i = 0; i < test->trials.count; i++) {
        const wd_attack_trial *each = &test->trials.items[i];
        fprintf(stream, "\n%zu,", each->sample + 1);
        wd_print_label(stream, &session->samples, session->samples.targets.items[each->sample]);
        fputc(',', stream);
        wd_print_label(stream, &session->samples, (double)each->answer->members[0]);
        fprintf(stream, ",%s,%s", wd_format_number(each->answer->objective).text,
                wd_format_number(each->answer->gap).text);
        if (black_box) {
            fprintf(stream, ",%zu", each->answer->queries);
        }
        for (size_t j = 0; j < width; j++) {
            fprintf(stream, ",%s", wd_format_number(each->answer->point[j]).text);
        }
    }
    fputc('\n', stream);
}

/* The session only borrows the test's overall answer, so that is taken back before it ends. */
static cli_exit report(cli_session *session, wd_robustness *test) {
    static const wd_output FILES[] = {{"solution.csv", print_trials}};
    cli_add_fact(session, "held_out", (double)test->held_out);
    cli_add_fact(session, "correct", (double)test->correct);
    cli_add_fact(session, "attacked", (double)test->trials.count);
    cli_add_fact(session, "fooled", (double)test->fooled);
    if (cli_given(session->arguments, &BLACK_BOX)) {
        cli_add_fact(session, "queries", (double)test->overall.queries);
    }
    session->command_state = test;
    session->answer = &test->overall;
    cli_exit status = cli_report(session, FILES, WD_COUNT(FILES));
    session->answer = NULL;
    session->command_state = NULL;
    return status;
}

static wd_status read_samples(cli_session *session, size_t *class_count) {
    WD_TRY(wd_samples_read_labelled(&session->source, &session->samples, session->log));
    return wd_count_classes(&session->samples, session->source.place.path, class_count,
                            session->log);
}

static cli_exit run_test(cli_session *session, wd_robustness_plan *plan) {
    wd_status read = read_samples(session, &plan->class_count);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    const char *target = cli_text(session->arguments, &TARGET);
    if (target && !wd_find_class(&session->samples, target, &plan->target)) {
        cli_error("--target is '%s', which is not among the classes", target);
        return CLI_BAD_INPUT;
    }
    if (target && !wd_has_text_labels(&session->samples)) {
        cli_record_setting(session,
                           (cli_setting){.option = &TARGET, .value = (double)plan->target});
    }
    wd_robustness test;
    fw_status tested = wd_test_robustness(plan, &test, &session->reason);
    cli_exit status = CLI_SUCCESS;
    if (tested == FW_OK) {
        status = report(session, &test);
    } else {
        status = cli_solver_failed(session, tested);
    }
    wd_robustness_release(&test);
    return status;
}

static cli_exit work(cli_session *session) {
    const cli_arguments *arguments = session->arguments;
    const char *norm = cli_text(arguments, &NORM);
    wd_robustness_plan plan = {.samples = &session->samples,
                               .holds_out_one = cli_given(arguments, &ROW) != NULL,
                               .row = cli_whole_or(arguments, &ROW, 0),
                               .targeted = cli_given(arguments, &TARGET) != NULL,
                               .p = INFINITY,
                               .radius = cli_amount_or(arguments, &RADIUS, 0),
                               .black_box = cli_given(arguments, &BLACK_BOX) != NULL,
                               .max_queries = cli_whole_or(arguments, &MAX_QUERIES, 0),
                               .settings = session->settings,
                               .may_train = cli_may_go_on,
                               .state = session};
    if (!cli_given(arguments, &RADIUS)) {
        return cli_refuse("give --radius, the largest change allowed");
    }
    if (norm && strcmp(norm, "inf") != 0 &&
        !(wd_parse_number(wd_slice_of(norm), &plan.p) && plan.p >= 1)) {
        return cli_refuse("--norm takes a number of 1 or more, or inf");
    }
    if (!plan.black_box && (cli_given(arguments, &MAX_QUERIES) || cli_given(arguments, &SEED))) {
        return cli_refuse("--max-queries and --seed need --black-box");
    }
    if (cli_given(arguments, &MAX_QUERIES) && plan.max_queries == 0) {
        return cli_refuse("--max-queries must be at least 1; leave it out for no limit");
    }
    if (plan.black_box) {
        session->settings->seed = cli_use_whole(session, &SEED, 0);
    }
    cli_record_setting(session, (cli_setting){.option = &NORM, .value = plan.p});
    return run_test(session, &plan);
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_ATTACK = {
    .name = "attack",
    .purpose = "Train a small classifier, and test how small a change fools it",
    .operands = {"FILE"},
    .options = {&RADIUS, &NORM, &TARGET, &ROW, &BLACK_BOX, &MAX_QUERIES, &SEED, CLI_COMMON_OPTIONS},
    .details =
        "FILE is CSV with the class in the last column, or LIBSVM; classes are text, or\n"
        "count from 0. Every fifth sample is held out of training, and tested.\n\n"
        "Examples:\n"
        "  fwsolve attack digits.csv --radius 1.5\n"
        "  fwsolve attack digits.csv --radius 1.5 --black-box --max-queries 500\n"
        "  fwsolve attack digits.csv --radius 20 --norm 2 --target 8 -o results\n" CLI_EXIT_HELP,
    .run = run};
