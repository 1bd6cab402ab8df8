/* Prints a session's result files into memory, since summary.json lists their sizes, and hands them
 * to folder.c to write. */
#include "cli/fwsolve/report.h"

#include <math.h>

#include "cli/fwsolve/data/labels.h"
#include "cli/fwsolve/summary.h"
#include "support/clock.h"
#include "support/text/csv.h"
#include "support/text/number.h"

void cli_add_fact(cli_session *session, const char *key, double value) {
    session->out_of_memory |= !WD_PUSH(session->facts, (cli_fact){.key = key, .value = value});
}

void cli_add_label(cli_session *session, const char *key, double label) {
    const wd_samples *samples = &session->samples;
    const char *text =
        wd_has_text_labels(samples) ? wd_ids_text(&samples->label_names, (int32_t)label) : NULL;
    session->out_of_memory |=
        !WD_PUSH(session->facts, (cli_fact){.key = key, .value = label, .text = text});
}

double *cli_add_empty_list(cli_session *session, const char *key, size_t count) {
    double *values = WD_RESERVE(session->facts, 1) ? WD_NEW(double, count) : NULL;
    if (values) {
        session->facts.items[session->facts.count++] =
            (cli_fact){.key = key, .values = values, .count = count};
    }
    session->out_of_memory |= !values;
    return values;
}

void cli_add_list(cli_session *session, const char *key, const double *values, size_t count) {
    double *list = cli_add_empty_list(session, key, count);
    for (size_t i = 0; list && i < count; i++) {
        list[i] = values[i];
    }
}

void cli_add_members(cli_session *session, const char *key) {
    double *list = cli_add_empty_list(session, key, session->answer->member_count);
    for (size_t i = 0; list && i < session->answer->member_count; i++) {
        list[i] = (double)session->answer->members[i] + 1;
    }
}

void cli_print_feature_name(FILE *stream, const cli_session *session, size_t feature) {
    if (feature < session->samples.names.count) {
        wd_print_csv_text(stream, session->samples.names.items[feature]);
    } else {
        fprintf(stream, "%zu", feature + 1);
    }
}

void cli_print_point(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    fputs("feature,value\n", stream);
    for (size_t i = 0; i < session->answer->dimension; i++) {
        cli_print_feature_name(stream, session, i);
        fprintf(stream, ",%s\n", wd_format_number(session->answer->point[i]).text);
    }
}

void cli_print_members(FILE *stream, const void *subject) {
    const fw_answer *answer = ((const cli_session *)subject)->answer;
    fputs("member,weight\n", stream);
    for (size_t i = 0; i < answer->member_count; i++) {
        fprintf(stream, "%zu,%s\n", answer->members[i] + 1,
                wd_format_number(answer->weights[i]).text);
    }
}

static void print_trace(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    fputs("run,iteration,seconds,objective,gap,relative_gap,step,atoms\n", stream);
    for (size_t i = 0; i < session->trace.count; i++) {
        const cli_trace_row *row = &session->trace.items[i];
        fprintf(stream, "%zu,%zu,%.6f,%s,%s,%s,%s,%zu\n", row->run, row->iteration, row->seconds,
                wd_format_number(row->objective).text, wd_format_number(row->gap).text,
                wd_format_number(row->relative_gap).text, wd_format_number(row->step).text,
                row->atom_count);
    }
}

static wd_status write_results(cli_summary *summary, const char *directory, const wd_output *files,
                               size_t count) {
    const cli_session *session = summary->session;
    const wd_output trace = {"convergence.csv", print_trace};
    const wd_printout json = {cli_print_json_summary, summary};
    wd_folder folder;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_folder_open(&folder, directory, WD_SUMMARY_FILE, session->log));
    for (size_t i = 0; i < count; i++) {
        WD_TRY_OR_CLEAN_UP(cli_folder_stage(&folder, files[i], session, &summary->files));
    }
    WD_TRY_OR_CLEAN_UP(cli_folder_stage(&folder, trace, session, &summary->files));
    WD_TRY_OR_CLEAN_UP(wd_folder_stage(&folder, WD_SUMMARY_FILE, wd_write_printout, &json));
    status = wd_folder_commit(&folder);
cleanup:
    wd_folder_close(&folder);
    if (status != WD_OK) {
        wd_file_list_release(&summary->files);
        summary->files = (wd_file_list){0};
    }
    return status;
}

cli_exit cli_report(cli_session *session, const wd_output *files, size_t count) {
    cli_progress_end(&session->progress);
    cli_add_fact(session, "seconds", round((wd_now() - session->start_time) * 1e3) / 1e3);
    if (session->out_of_memory) {
        return cli_fail(session->log, WD_ERROR_MEMORY);
    }
    cli_summary summary = {.session = session};
    const char *directory = cli_text(session->arguments, &CLI_OUTPUT);
    wd_status written = directory ? write_results(&summary, directory, files, count) : WD_OK;
    if (cli_given(session->arguments, &CLI_JSON)) {
        cli_print_json_summary(stdout, &summary);
    } else {
        cli_print_text_summary(session);
    }
    wd_file_list_release(&summary.files);
    if (written != WD_OK) {
        return cli_fail(session->log, written);
    }
    return session->answer->outcome == FW_OUTCOME_CONVERGED ? CLI_SUCCESS : CLI_STOPPED_EARLY;
}
