#include "cli/fwsolve/report.h"

#include <math.h>

#include "base/clock.h"
#include "text/csv.h"
#include "text/json.h"
#include "text/number.h"

enum {
    FORMAT_VERSION = 1,
    MOST_OWN_FILES = 3,
    LONGEST_LIST_SHOWN = 40
};

void cli_add_fact(cli_session *session, const char *key, double value) {
    session->out_of_memory |= !WD_PUSH(session->facts, (cli_fact){.key = key, .value = value});
}

/* NULL when memory runs out. */
static double *add_empty_list(cli_session *session, const char *key, size_t count) {
    double *values = WD_RESERVE(session->facts, 1) ? WD_NEW(double, count) : NULL;
    if (values) {
        session->facts.items[session->facts.count++] = (cli_fact){key, 0, values, count};
    }
    session->out_of_memory |= !values;
    return values;
}

void cli_add_list(cli_session *session, const char *key, const double *values, size_t count) {
    double *list = add_empty_list(session, key, count);
    for (size_t i = 0; list && i < count; i++) {
        list[i] = values[i];
    }
}

void cli_add_members(cli_session *session, const char *key) {
    double *list = add_empty_list(session, key, session->answer->member_count);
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
    fputs("run,iteration,seconds,objective,gap,step,atoms\n", stream);
    for (size_t i = 0; i < session->trace.count; i++) {
        const cli_trace_row *row = &session->trace.items[i];
        fprintf(stream, "%zu,%zu,%.6f,%s,%s,%s,%zu\n", row->run, row->iteration, row->seconds,
                wd_format_number(row->value).text, wd_format_number(row->gap).text,
                wd_format_number(row->step).text, row->atom_count);
    }
}

static const char *status_name(const cli_session *session) {
    switch (session->answer->outcome) {
    case FW_OUTCOME_CONVERGED:
        return "converged";
    case FW_OUTCOME_ITERATION_LIMIT:
        return "iteration_limit";
    case FW_OUTCOME_STOPPED:
        return session->interrupted ? "interrupted" : "time_limit";
    default:
        return "stalled";
    }
}

static void print_options(wd_json *json, const cli_arguments *arguments) {
    wd_json_begin(json, "options");
    for (const cli_option *const *option = arguments->command->options; *option; option++) {
        const char *text = cli_text(arguments, *option);
        if (text && (*option)->kind == CLI_FLAG) {
            wd_json_boolean(json, (*option)->name, true);
        } else if (text) {
            wd_json_text(json, (*option)->name, text);
        }
    }
    wd_json_end(json);
}

static void print_json(FILE *stream, const void *subject) {
    const cli_session *session = subject;
    wd_json json = {.stream = stream};
    wd_json_begin(&json, NULL);
    wd_json_number(&json, "format_version", FORMAT_VERSION);
    wd_json_text(&json, "problem", session->arguments->command->name);
    wd_json_text(&json, "status", status_name(session));
    wd_json_text(&json, "method", fw_method_name(session->answer->method));
    wd_json_number(&json, "iterations", (double)session->answer->iterations);
    wd_json_number(&json, "objective", session->answer->objective);
    wd_json_number(&json, "gap", session->answer->gap);
    for (size_t i = 0; i < session->facts.count; i++) {
        const cli_fact *fact = &session->facts.items[i];
        if (fact->values) {
            wd_json_numbers(&json, fact->key, fact->values, fact->count);
        } else {
            wd_json_number(&json, fact->key, fact->value);
        }
    }
    wd_json_text(&json, "version", fw_version());
    print_options(&json, session->arguments);
    wd_json_begin(&json, "input");
    wd_json_text(&json, "path", session->source.place.path);
    wd_json_text(&json, "sha256", session->source.sha256);
    wd_json_end(&json);
    wd_json_end(&json);
}

static void print_label(const char *key) {
    int width = printf("%c", *key - 'a' + 'A');
    for (const char *at = key + 1; *at; at++) {
        width += printf("%c", *at == '_' ? ' ' : *at);
    }
    printf("%*s", width < 20 ? 20 - width : 1, "");
}

static void print_text(const cli_session *session) {
    const fw_answer *answer = session->answer;
    print_label("status");
    printf("%s\n", status_name(session));
    print_label("method");
    printf("%s, %zu iteration%s\n", fw_method_name(answer->method), answer->iterations,
           answer->iterations == 1 ? "" : "s");
    print_label("objective");
    printf("%.12g\n", answer->objective);
    print_label("gap");
    printf("%.3g\n", answer->gap);
    for (size_t i = 0; i < session->facts.count; i++) {
        const cli_fact *fact = &session->facts.items[i];
        const double *values = fact->values ? fact->values : &fact->value;
        size_t count = fact->values ? fact->count : 1;
        print_label(fact->key);
        for (size_t k = 0; k < count && k < LONGEST_LIST_SHOWN; k++) {
            printf("%s%.10g", k > 0 ? " " : "", values[k]);
        }
        puts(count > LONGEST_LIST_SHOWN ? " ..." : "");
    }
}

cli_exit cli_report(cli_session *session, const wd_output *files, size_t count) {
    cli_progress_end(&session->progress);
    cli_add_fact(session, "seconds", round((wd_now() - session->start_time) * 1e3) / 1e3);
    if (session->out_of_memory) {
        return cli_fail(session->log, WD_ERROR_MEMORY);
    }
    wd_output all[MOST_OWN_FILES + 2];
    memcpy(all, files, count * sizeof *files);
    all[count++] = (wd_output){"convergence.csv", print_trace};
    all[count++] = (wd_output){"summary.json", print_json};
    const char *directory = cli_text(session->arguments, &CLI_OUTPUT);
    wd_status written =
        directory ? wd_write_files(directory, all, count, session, session->log) : WD_OK;
    if (cli_given(session->arguments, &CLI_JSON)) {
        print_json(stdout, session);
    } else {
        print_text(session);
    }
    if (written != WD_OK) {
        return cli_fail(session->log, written);
    }
    return session->answer->outcome == FW_OUTCOME_CONVERGED ? CLI_SUCCESS : CLI_STOPPED_EARLY;
}
