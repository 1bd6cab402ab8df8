/* fwsolve complete: fits a low-rank matrix to ratings by fw_complete, with users as rows and items
 * as columns. It measures the error on any held-out ratings, and writes the two factors. */
#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/data/ratings.h"
#include "cli/fwsolve/report.h"
#include "support/text/csv.h"
#include "support/text/number.h"

static const cli_option RADIUS = {
    "--radius", NULL, CLI_AMOUNT, "T", "the bound on the nuclear norm; required", NULL};
static const cli_option TEST = {
    "--test", NULL, CLI_FILE, "FILE", "held-out ratings to measure the error on", NULL};
static const cli_option HOLDOUT = {
    "--holdout", NULL, CLI_AMOUNT, "SHARE", "or hold out this share of FILE, such as 0.1", NULL};
static const cli_option SEED = {"--seed", NULL, CLI_WHOLE, "N", "for --holdout (0)", NULL};
static const cli_option RANK = {
    "--rank", NULL, CLI_WHOLE, "K", "the k of rank-k (0, the default: as it needs)", NULL};
static const cli_option SLACK = {"--oracle-slack",
                                 NULL,
                                 CLI_AMOUNT,
                                 "SHARE",
                                 "let the oracle miss by this share of the gap (0)",
                                 NULL};

typedef struct {
    wd_ids headings;
    wd_ids users;
    wd_ids items;
    wd_entries training;
    wd_entries held_out;
} ratings;

static fw_cells cells_of(const ratings *self, const wd_entries *entries) {
    return (fw_cells){(size_t)wd_ids_count(&self->users), (size_t)wd_ids_count(&self->items),
                      entries->values.count, entries->rows.items, entries->columns.items};
}

/* Reads --test, and warns of ratings whose user or item is not in the training file. */
static wd_status read_test_file(cli_session *session, ratings *self) {
    size_t users = (size_t)wd_ids_count(&self->users);
    size_t items = (size_t)wd_ids_count(&self->items);
    size_t unseen = 0;
    wd_source source;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(cli_load_input(session, &TEST, &source));
    WD_TRY_OR_CLEAN_UP(wd_ratings_read(&source, &self->headings, &self->users, &self->items,
                                       &self->held_out, session->log));
    for (size_t i = 0; i < self->held_out.values.count; i++) {
        unseen += self->held_out.rows.items[i] >= users || self->held_out.columns.items[i] >= items;
    }
    if (unseen > 0) {
        wd_warn(
            session->log, (wd_place){cli_text(session->arguments, &TEST), 0},
            "%zu of its %zu ratings have a user or an item that training lacks, and get the mean",
            unseen, self->held_out.values.count);
    }
cleanup:
    wd_source_close(&source);
    return status;
}

static wd_status read_ratings(cli_session *session, ratings *self) {
    WD_TRY(wd_ratings_read(&session->source, &self->headings, &self->users, &self->items,
                           &self->training, session->log));
    const cli_value *share = cli_given(session->arguments, &HOLDOUT);
    if (share) {
        return wd_entries_split(&self->training, share->amount, cli_use_whole(session, &SEED, 0),
                                &self->held_out);
    }
    return cli_given(session->arguments, &TEST) ? read_test_file(session, self) : WD_OK;
}

/* Prints the users' or the items' factors. Each side is scaled by the roots of the singular values,
 * so that a rating is the mean plus a plain dot product. */
static void print_side(FILE *stream, const fw_factors *factors, const wd_ids *ids,
                       const double *vectors) {
    size_t length = (size_t)wd_ids_count(ids);
    fputs("id", stream);
    for (size_t k = 0; k < factors->rank; k++) {
        fprintf(stream, ",factor_%zu", k + 1);
    }
    for (size_t i = 0; i < length; i++) {
        fputc('\n', stream);
        wd_print_csv_text(stream, wd_ids_text(ids, (int32_t)i));
        for (size_t k = 0; k < factors->rank; k++) {
            fprintf(stream, ",%s",
                    wd_format_number(sqrt(factors->values[k]) * vectors[k * length + i]).text);
        }
    }
    fputc('\n', stream);
}

static void print_users(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const fw_factors *factors = session->answer->factors;
    print_side(stream, factors, &((const ratings *)session->command_state)->users, factors->left);
}

static void print_items(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const fw_factors *factors = session->answer->factors;
    print_side(stream, factors, &((const ratings *)session->command_state)->items, factors->right);
}

static bool is_rank_k(const cli_session *session) {
    fw_method method = session->settings->method;
    return method == FW_METHOD_RANK_K || method == FW_METHOD_DEFAULT;
}

static cli_exit solve(cli_session *session, const ratings *self) {
    static const wd_output FILES[] = {{"users.csv", print_users}, {"items.csv", print_items}};
    const cli_arguments *arguments = session->arguments;
    fw_cells training = cells_of(self, &self->training);
    session->settings->rank = is_rank_k(session) ? cli_use_whole(session, &RANK, 0) : 0;
    session->settings->oracle_slack = cli_use_amount(session, &SLACK, 0);
    fw_status status =
        fw_complete(training, self->training.values.items, cli_amount_or(arguments, &RADIUS, 0),
                    session->settings, &session->answer, &session->reason);
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    const fw_answer *answer = session->answer;
    cli_add_fact(session, "rank", (double)answer->factors->rank);
    cli_add_fact(session, "mean", answer->offset);
    cli_add_fact(session, "users", (double)training.row_count);
    cli_add_fact(session, "items", (double)training.column_count);
    cli_add_fact(session, "ratings", (double)training.count);
    cli_add_fact(session, "training_rmse",
                 fw_completion_error(answer, training, self->training.values.items));
    if (self->held_out.values.count > 0) {
        cli_add_fact(session, "held_out_ratings", (double)self->held_out.values.count);
        cli_add_fact(session, "held_out_rmse",
                     fw_completion_error(answer, cells_of(self, &self->held_out),
                                         self->held_out.values.items));
    }
    return cli_report(session, FILES, WD_COUNT(FILES));
}

static cli_exit read_and_solve(cli_session *session, ratings *self) {
    wd_status read = read_ratings(session, self);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    return solve(session, self);
}

static cli_exit work(cli_session *session) {
    const cli_arguments *arguments = session->arguments;
    if (!cli_given(arguments, &RADIUS)) {
        return cli_refuse("give --radius, the bound on the nuclear norm");
    }
    if (cli_amount_or(arguments, &HOLDOUT, 0) >= 1 ||
        (cli_given(arguments, &HOLDOUT) && cli_given(arguments, &TEST))) {
        return cli_refuse("--holdout takes a share below 1, and does not go with --test");
    }
    if (cli_given(arguments, &SEED) && !cli_given(arguments, &HOLDOUT)) {
        return cli_refuse("--seed goes only with --holdout");
    }
    if (cli_given(arguments, &RANK) && !is_rank_k(session)) {
        return cli_refuse("--rank goes only with --method rank-k");
    }
    ratings self = {0};
    session->command_state = &self;
    cli_exit status = read_and_solve(session, &self);
    session->command_state = NULL;
    wd_ids_release(&self.headings);
    wd_ids_release(&self.users);
    wd_ids_release(&self.items);
    wd_entries_release(&self.training);
    wd_entries_release(&self.held_out);
    return status;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_COMPLETE = {
    .name = "complete",
    .purpose = "Fill in a matrix of ratings with one of low rank",
    .operands = {"FILE"},
    .options = {&RADIUS, &TEST, &HOLDOUT, &SEED, &RANK, &SLACK, CLI_COMMON_OPTIONS},
    .details =
        "FILE has a user, an item and a rating on each row, as CSV or with '::' between\n"
        "them. The objective is half the squared error around the mean rating.\n\n"
        "Examples:\n"
        "  fwsolve complete ratings.csv --radius 300 --holdout 0.1 -o results\n" CLI_EXIT_HELP,
    .run = run};
