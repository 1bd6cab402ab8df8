/* A search may take long, so its folder is checked before it begins, and its findings are printed
 * even if they cannot be written. */
#include "cli/wardrop/search.h"

#include <stdio.h>

#include "cli/clash.h"
#include "cli/interrupt.h"
#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"
#include "page/write.h"
#include "results/decided_scenario.h"
#include "support/files/earlier.h"
#include "support/files/paths.h"

const cli_option CLI_SEARCH_OUTPUT = {
    "--output", "-o", CLI_DIRECTORY, "DIR", "write the results to DIR/<the scenario's name>", NULL};

wd_status cli_warn_of_replaced_search(const char *directory, const char *key, wd_log *log) {
    static const char *const KEYS[] = {"optimisation", "estimation"};
    json_t *summary = NULL;
    WD_TRY(wd_load_summary(directory, WD_SUMMARY_FILE, &summary, NULL));
    for (size_t i = 0; i < WD_COUNT(KEYS); i++) {
        if (json_object_get(summary, KEYS[i]) && !(key && strcmp(key, KEYS[i]) == 0)) {
            wd_warn(log, (wd_place){directory, 0},
                    "these results replace those of an %s, and its " WD_DECIDED_FILE
                    "; to keep both, give each its own -o",
                    KEYS[i]);
        }
    }
    json_decref(summary);
    return WD_OK;
}

/* Whether the search's own files would replace one that the scenario was read from. */
static bool replaces_input(const wd_scenario *scenario, const char *directory) {
    static const char *const NAMES[] = {WD_DECIDED_FILE, "demand.omx", NULL};
    bool clashes = false;
    for (size_t i = 0; !clashes && i < scenario->files.count; i++) {
        clashes = cli_directory_clashes(directory, NAMES, scenario->files.items[i].path);
    }
    for (size_t i = 0; !clashes && i < scenario->classes.count; i++) {
        clashes =
            cli_directory_clashes(directory, NAMES, scenario->classes.items[i].demand->file.path);
    }
    return clashes;
}

static cli_exit check_directory(const cli_job *job, const cli_search *kind, const char *directory) {
    if (wd_check_output_directory(directory, job->log) != WD_OK ||
        wd_check_folder_kind(directory, WD_SUMMARY_FILE, job->log) != WD_OK) {
        return cli_fail(job->log, WD_ERROR_INPUT);
    }
    if (replaces_input(job->scenario, directory)) {
        return CLI_BAD_INPUT;
    }
    cli_warn_before_writing(job, directory, job->log);
    wd_status status = cli_warn_of_replaced_search(directory, kind->key, job->log);
    return status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
}

/* Reads the scenario, and applies the options. Sets *directory, which the caller frees, if there is
 * one to write. */
static wd_status prepare(cli_job *job, const cli_search *kind, char **directory) {
    const char *output = cli_text(job->arguments, &CLI_SEARCH_OUTPUT);
    WD_TRY(cli_check_write_flags(job->arguments, output, job->log));
    WD_TRY(wd_scenario_read(job->arguments->operands[0], &job->scenario, job->log));
    wd_settings *settings = wd_scenario_settings(job->scenario);
    cli_apply_settings(job->arguments, settings);
    settings->keep_state = output != NULL;
    if (output && !(*directory = wd_join_path(output, wd_scenario_name(job->scenario)))) {
        return WD_ERROR_MEMORY;
    }
    return kind->apply_options(job);
}

static wd_status find(cli_job *job, const cli_search *kind) {
    WD_TRY(wd_refuse_if_warned(job->log));
    if (cli_given(job->arguments, &CLI_SEARCH_OUTPUT)) {
        cli_warn_of_huge_tables(job->scenario);
    }
    cli_watch(job);
    wd_status status = kind->search(job->scenario, &job->result, job->log);
    cli_progress_end(&job->progress);
    WD_TRY(status);
    return wd_refuse_if_warned(job->log);
}

static const char *describe(wd_outcome outcome) {
    switch (outcome) {
    case WD_OUTCOME_CONVERGED:
        return "finished";
    case WD_OUTCOME_INTERRUPTED:
        return "interrupted";
    case WD_OUTCOME_TIME_LIMIT:
        return "stopped at the time limit";
    case WD_OUTCOME_ITERATION_LIMIT:
        return "stopped at the iteration limit";
    default:
        return "stalled";
    }
}

/* `directory` is NULL if nothing was written. */
static void print_text(const cli_job *job, const cli_search *kind, const char *directory) {
    const wd_search_summary *search = wd_result_search(job->result);
    const wd_summary *summary = wd_result_summary(job->result);
    cli_print_row("Scenario", "%s", wd_scenario_name(job->scenario));
    cli_print_row("Search", "%s after %zu solve%s in %.3f s%s", describe(search->outcome),
                  search->solves, search->solves == 1 ? "" : "s", search->seconds,
                  search->outcome == WD_OUTCOME_CONVERGED ? "" : "; this is the best so far");
    cli_print_row("Equilibrium", "%s at a relative gap of %.3g, with a total time of %.12g",
                  summary->outcome == WD_OUTCOME_CONVERGED ? "converged" : "not converged",
                  summary->relative_gap, summary->total_time);
    kind->print_findings(job);
    if (directory && job->result->search.path) {
        printf("\n%s/" WD_DECIDED_FILE " gives this result without a search.\n", directory);
    }
}

static cli_exit deliver(const cli_job *job, const cli_search *kind, const char *directory) {
    char *json = NULL;
    wd_status written =
        directory ? wd_write_result_folder(job->result, directory, cli_write_flags(job->arguments),
                                           NULL, 0, &json, job->log)
                  : WD_OK;
    bool finished = wd_result_search(job->result)->outcome == WD_OUTCOME_CONVERGED &&
                    wd_result_summary(job->result)->outcome == WD_OUTCOME_CONVERGED;
    cli_exit exit_status = finished ? CLI_SUCCESS : CLI_STOPPED_EARLY;
    if (written != WD_OK) {
        exit_status = cli_fail(job->log, written);
    }
    wd_status shown = WD_OK;
    if (!cli_given(job->arguments, &CLI_JSON)) {
        print_text(job, kind, written == WD_OK ? directory : NULL);
    } else if (json || (shown = wd_result_json(job->result, &json, job->log)) == WD_OK) {
        fputs(json, stdout);
    }
    free(json);
    return shown == WD_OK ? exit_status : cli_fail(job->log, shown);
}

cli_exit cli_run_search(cli_job *job, const cli_search *kind) {
    cli_catch_interrupts();
    char *directory = NULL;
    wd_status status = prepare(job, kind, &directory);
    cli_exit exit_status = status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
    if (exit_status == CLI_SUCCESS && directory) {
        exit_status = check_directory(job, kind, directory);
    }
    if (exit_status == CLI_SUCCESS) {
        status = find(job, kind);
        exit_status = status == WD_OK ? deliver(job, kind, directory) : cli_fail(job->log, status);
    }
    free(directory);
    return exit_status;
}
