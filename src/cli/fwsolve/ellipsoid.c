/* fwsolve ellipsoid: the enclosing ellipsoid of least volume, as a centre and semi-axes. */
#include <math.h>

#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/report.h"
#include "support/text/number.h"

/* Prints a row for each semi-axis, longest first: its length and its unit direction. */
static void print_axes(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    const fw_factors *axes = session->answer->factors;
    fputs("length", stream);
    for (size_t j = 0; j < axes->row_count; j++) {
        fputc(',', stream);
        cli_print_feature_name(stream, session, j);
    }
    for (size_t k = 0; k < axes->rank; k++) {
        fprintf(stream, "\n%s", wd_format_number(axes->values[k]).text);
        for (size_t j = 0; j < axes->row_count; j++) {
            fprintf(stream, ",%s", wd_format_number(axes->left[k * axes->row_count + j]).text);
        }
    }
    fputc('\n', stream);
}

/* The volume is that of a ball whose radius is the semi-axes' geometric mean. */
static double log_volume(const fw_answer *answer) {
    double dimension = (double)answer->dimension;
    return dimension * (log(acos(-1)) / 2 + log(answer->radius)) - lgamma(dimension / 2 + 1);
}

/* Returns the first column that has one value in every row, or else the number of
 * columns. `scratch` has room for three rows, and is zero. */
static size_t find_constant_column(const fw_matrix *points, double *scratch) {
    size_t width = fw_matrix_column_count(points);
    double *first = scratch;
    double *row = scratch + width;
    double *spread = scratch + 2 * width;
    fw_matrix_row(points, 0, first);
    for (size_t i = 1; i < fw_matrix_row_count(points); i++) {
        fw_matrix_row(points, i, row);
        for (size_t j = 0; j < width; j++) {
            spread[j] = fmax(spread[j], fabs(row[j] - first[j]));
        }
    }
    size_t column = 0;
    while (column < width && spread[column] > 0) {
        column++;
    }
    return column;
}

/* The library refuses all flat points, but cannot say which column is to blame. This does so for
 * the usual cause. */
static cli_exit check_columns(const cli_session *session) {
    const wd_samples *samples = &session->samples;
    size_t width = fw_matrix_column_count(samples->features);
    if (fw_matrix_row_count(samples->features) <= width) {
        return CLI_SUCCESS;
    }
    double *scratch = WD_NEW(double, 3 * width);
    if (!scratch) {
        return cli_fail(session->log, WD_ERROR_MEMORY);
    }
    size_t column = find_constant_column(samples->features, scratch);
    free(scratch);
    if (column == width) {
        return CLI_SUCCESS;
    }
    cli_error("%s: the points are flat, since column %zu is the same in all; leave it out",
              session->source.place.path, column + 1);
    return CLI_BAD_INPUT;
}

static cli_exit work(cli_session *session) {
    static const wd_output FILES[] = {{"solution.csv", cli_print_point},
                                      {"axes.csv", print_axes},
                                      {"members.csv", cli_print_members}};
    wd_status read = wd_samples_read(&session->source, false, &session->samples, session->log);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    cli_exit checked = check_columns(session);
    if (checked != CLI_SUCCESS) {
        return checked;
    }
    fw_status status = fw_enclosing_ellipsoid(session->samples.features, session->settings,
                                              &session->answer, &session->reason);
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    const fw_answer *answer = session->answer;
    cli_add_fact(session, "volume", exp(log_volume(answer)));
    cli_add_fact(session, "log_volume", log_volume(answer));
    cli_add_list(session, "semi_axes", answer->factors->values, answer->factors->rank);
    cli_add_fact(session, "points", (double)session->samples.targets.count);
    cli_add_fact(session, "dimension", (double)answer->dimension);
    cli_add_members(session, "core_set");
    return cli_report(session, FILES, WD_COUNT(FILES));
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, work);
}

const cli_command CLI_ELLIPSOID = {
    .name = "ellipsoid",
    .purpose = "Find the ellipsoid of least volume around some points",
    .operands = {"FILE"},
    .options = {CLI_COMMON_OPTIONS},
    .details = "FILE has one point a row: CSV, where every column is a coordinate, or\n"
               "LIBSVM, whose labels are ignored. The method is away or fw.\n\n"
               "Examples:\n"
               "  fwsolve ellipsoid points.csv -o results\n" CLI_EXIT_HELP,
    .run = run};
