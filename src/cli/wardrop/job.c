/* The steps that the commands share: setting up, reading, solving and showing the result. */
#include "cli/wardrop/job.h"

#include <stdio.h>
#include <stdlib.h>

#include "analysis/table_sizes.h"
#include "cli/interrupt.h"
#include "cli/message.h"
#include "cli/wardrop/reading.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "support/warnings.h"

static cli_exit apply_options_and_work(cli_job *job, cli_exit (*work)(cli_job *job)) {
    if (cli_is_strict(job)) {
        wd_log_make_strict(job->log);
    }
    wd_status status = cli_reading_of(job->arguments, &job->reading, job->log);
    if (status != WD_OK) {
        return cli_fail(job->log, status);
    }
    cli_apply_settings(job->arguments, job->settings);
    cli_exit exit_status = work(job);
    bool delivered = exit_status == CLI_SUCCESS || exit_status == CLI_STOPPED_EARLY;
    if (delivered && wd_refuse_if_warned(job->log) != WD_OK) {
        /* Such as that of an old file which cannot be removed: it shows only while writing. */
        cli_error("--strict makes errors of the warnings above");
        return CLI_BAD_INPUT;
    }
    return exit_status;
}

/* The wd_warning_function of a job, whose state is its progress. */
static void print_warning(void *progress, const char *message) {
    cli_progress_end(progress);
    cli_warn(NULL, message);
}

cli_exit cli_run_job(const cli_arguments *arguments, cli_exit (*work)(cli_job *job)) {
    cli_job job = {.arguments = arguments, .settings = wd_settings_create()};
    wd_log *printer = wd_log_create(print_warning, &job.progress);
    wd_recorder recorder;
    job.log = wd_recorder_begin(&recorder, printer);
    cli_exit status = printer && job.settings ? apply_options_and_work(&job, work)
                                              : cli_fail(NULL, WD_ERROR_MEMORY);
    (void)wd_recorder_end(&recorder, WD_OK, NULL);
    wd_result_destroy(job.result);
    wd_scenario_destroy(job.scenario);
    wd_demand_destroy(job.demand);
    wd_network_destroy(job.network);
    wd_reading_destroy(job.reading);
    wd_settings_destroy(job.settings);
    wd_log_destroy(printer);
    return status;
}

wd_status cli_read_inputs(cli_job *job) {
    char *const *paths = job->arguments->operands;
    WD_TRY(wd_network_read(paths[0], job->reading, &job->network, job->log));
    return wd_demand_read(paths[1], job->network, job->reading, &job->demand, job->log);
}

void cli_warn_of_huge_tables(const wd_scenario *scenario) {
    wd_log printer = {.warn = cli_warn};
    wd_warn_of_huge_tables(scenario, &printer);
}

static void show_progress(void *state, const wd_progress *progress) {
    cli_progress_update(state, (cli_progress_row){.iteration = progress->iteration,
                                                  .seconds = progress->seconds,
                                                  .gap = progress->relative_gap,
                                                  .objective = progress->objective});
}

static void show_search_progress(void *state, const wd_search_progress *progress) {
    cli_progress_update(state, (cli_progress_row){.iteration = progress->step,
                                                  .seconds = progress->seconds,
                                                  .objective = progress->objective,
                                                  .is_search = true,
                                                  .lower_bound = progress->lower_bound});
}

static void show_residual(void *state, const wd_residual *residual) {
    cli_progress_update(state, (cli_progress_row){.iteration = residual->step,
                                                  .seconds = residual->seconds,
                                                  .gap = residual->value,
                                                  .residual = residual->name});
}

void cli_watch(cli_job *job) {
    wd_settings *settings = job->scenario ? wd_scenario_settings(job->scenario) : job->settings;
    job->progress = cli_progress_begin();
    settings->progress = cli_given(job->arguments, &CLI_QUIET) ? NULL : show_progress;
    settings->search_progress = settings->progress ? show_search_progress : NULL;
    settings->residual_progress = settings->progress ? show_residual : NULL;
    settings->interrupted = cli_interrupted;
    settings->callback_state = &job->progress;
}

wd_status cli_solve(cli_job *job) {
    cli_watch(job);
    wd_status status = wd_assign(job->network, job->demand, job->settings, &job->result, job->log);
    cli_progress_end(&job->progress);
    return status;
}

cli_exit cli_present(const cli_job *job, void (*print_text)(const cli_job *job)) {
    if (cli_given(job->arguments, &CLI_JSON)) {
        char *json = NULL;
        wd_status status = wd_result_json(job->result, &json, job->log);
        if (status != WD_OK) {
            return cli_fail(job->log, status);
        }
        fputs(json, stdout);
        free(json);
    } else {
        print_text(job);
    }
    wd_outcome outcome = wd_result_summary(job->result)->outcome;
    if (outcome == WD_OUTCOME_CONVERGED) {
        return CLI_SUCCESS;
    }
    return outcome == WD_OUTCOME_INFEASIBLE ? CLI_FAILURE : CLI_STOPPED_EARLY;
}
