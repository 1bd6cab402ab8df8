/* fwsolve decompose: a table as a low-rank matrix plus a sparse one. */
#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/report.h"
#include "support/text/number.h"

static const cli_option RADIUS = {
    "--radius", NULL, CLI_AMOUNT, "T", "the low-rank part's largest nuclear norm; required", NULL};
static const cli_option SPARSE_RADIUS = {
    "--sparse-radius", NULL, CLI_AMOUNT, "S", "the sparse part's largest l1 norm; required", NULL};

/* Prints the low-rank part in the shape of the input, under its header if it has one. */
static void print_low_rank(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const fw_factors *factors = session->answer->factors;
    size_t width = factors->column_count;
    for (size_t j = 0; session->samples.names.count > 0 && j < width; j++) {
        cli_print_feature_name(stream, session, j);
        fputc(j + 1 < width ? ',' : '\n', stream);
    }
    for (size_t i = 0; i < factors->row_count; i++) {
        for (size_t j = 0; j < width; j++) {
            fputs(wd_format_number(fw_factors_entry(factors, i, j)).text, stream);
            fputc(j + 1 < width ? ',' : '\n', stream);
        }
    }
}

static void print_sparse(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const fw_answer *answer = session->answer;
    size_t width = answer->factors->column_count;
    fputs("sample,feature,value\n", stream);
    for (size_t i = 0; i < answer->member_count; i++) {
        fprintf(stream, "%zu,", answer->members[i] / width + 1);
        cli_print_feature_name(stream, session, answer->members[i] % width);
        fprintf(stream, ",%s\n", wd_format_number(answer->weights[i]).text);
    }
}

static fw_status solve(cli_session *session) {
    const fw_matrix *table = session->samples.features;
    const fw_cells cells = {.row_count = fw_matrix_row_count(table),
                            .column_count = fw_matrix_column_count(table)};
    double *values = WD_NEW(double, cells.row_count *cells.column_count);
    if (!values) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < cells.row_count; i++) {
        fw_matrix_row(table, i, values + i * cells.column_count);
    }
    fw_status status = fw_decompose(cells, values, cli_amount_or(session->arguments, &RADIUS, 0),
                                    cli_amount_or(session->arguments, &SPARSE_RADIUS, 0),
                                    session->settings, &session->answer, &session->reason);
    free(values);
    return status;
}

static double sum_of_sizes(size_t count, const double *values) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += fabs(values[i]);
    }
    return sum;
}

static cli_exit work(cli_session *session) {
    static const wd_output FILES[] = {{"solution.csv", print_low_rank},
                                      {"sparse.csv", print_sparse}};
    if (!cli_given(session->arguments, &RADIUS) || !cli_given(session->arguments, &SPARSE_RADIUS)) {
        return cli_refuse("give --radius and --sparse-radius, the largest norms of the two parts");
    }
    wd_status read = wd_samples_read(&session->source, false, &session->samples, session->log);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    fw_status status = solve(session);
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    const fw_answer *answer = session->answer;
    const fw_factors *factors = answer->factors;
    cli_add_fact(session, "rank", (double)factors->rank);
    cli_add_fact(session, "nuclear_norm", sum_of_sizes(factors->rank, factors->values));
    cli_add_fact(session, "sparse_entries", (double)answer->member_count);
    cli_add_fact(session, "sparse_norm", sum_of_sizes(answer->member_count, answer->weights));
    cli_add_fact(session, "rmse", sqrt(2 * answer->objective / (double)answer->dimension));
    return cli_report(session, FILES, WD_COUNT(FILES));
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_DECOMPOSE = {
    .name = "decompose",
    .purpose = "Split a matrix into a low-rank part and sparse outliers",
    .operands = {"FILE"},
    .options = {&RADIUS, &SPARSE_RADIUS, CLI_COMMON_OPTIONS},
    .details = "FILE is the matrix: CSV, where every column counts, or LIBSVM, whose labels\n"
               "are ignored.\n\n"
               "Examples:\n"
               "  fwsolve decompose frames.csv --radius 900 --sparse-radius 250 -o "
               "results\n" CLI_EXIT_HELP,
    .run = run};
