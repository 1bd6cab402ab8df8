/* Turns the options into a batch, and prints its reports. */
#include "cli/wardrop/scenario_run.h"

#include <stdio.h>

#include "analysis/result.h"
#include "cli/interrupt.h"
#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/search.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"
#include "model/undecided.h"
#include "results/daily_folder.h"

const cli_option CLI_RUN_OUTPUT = {
    "--output", "-o", CLI_DIRECTORY, "DIR", "write each scenario's results to DIR/<its name>",
    NULL};
const cli_option CLI_WARM_START = {"--warm-start",
                                   NULL,
                                   CLI_DIRECTORY,
                                   "DIR",
                                   "start from this result, not from the base's",
                                   NULL};
const cli_option CLI_COLD = {"--cold", NULL, CLI_FLAG, NULL, "start from nothing", NULL};
const cli_option CLI_REDO = {
    "--redo", NULL, CLI_FLAG, NULL, "solve even what DIR holds and is up to date", NULL};
const cli_option CLI_RANKING_ONLY = {
    "--ranking-only", NULL, CLI_FLAG, NULL, "rank a sweep, and give its variants no folders", NULL};

wd_batch_settings cli_batch_of(const cli_arguments *arguments) {
    unsigned flags = (cli_given(arguments, &CLI_COLD) ? WD_BATCH_COLD : 0U) |
                     (cli_given(arguments, &CLI_REDO) ? WD_BATCH_REDO : 0U) |
                     (cli_given(arguments, &CLI_RANKING_ONLY) ? WD_BATCH_RANKING_ONLY : 0U);
    return (wd_batch_settings){.directory = cli_text(arguments, &CLI_RUN_OUTPUT),
                               .warm_start = cli_text(arguments, &CLI_WARM_START),
                               .flags = flags | cli_write_flags(arguments)};
}

static bool has_base_to_rank_against(const cli_plan *plan, const cli_planned *file) {
    const cli_planned *base = file->base;
    return base && wd_is_like_base(&file->outline, &base->outline) &&
           wd_has_result((int)wd_variant_outcome(&base->outline, 0, cli_outcomes_of(plan, base)));
}

wd_batch_part cli_part_of(const wd_batch_settings *batch, const cli_plan *plan,
                          const cli_planned *file) {
    return (wd_batch_part){.batch = batch,
                           .outline = &file->outline,
                           .has_base = has_base_to_rank_against(plan, file),
                           .team_size = 1,
                           .outcomes = cli_outcomes_of(plan, file),
                           .standings = plan->standings + file->first_run};
}

/* The three callbacks of a batch, whose state is the job. */
static wd_status warn_of_folder(void *job, const char *folder, wd_log *log) {
    cli_warn_before_writing(job, folder, log);
    return cli_warn_of_replaced_search(folder, NULL, log);
}

static void print_result(void *state, const char *name, const wd_result *result, bool has_json) {
    cli_job *job = state;
    cli_progress_end(&job->progress);
    job->progress = (cli_progress){0};
    if (cli_given(job->arguments, &CLI_JSON)) {
        char *json = NULL;
        if (!has_json && wd_result_json(result, &json, NULL) == WD_OK) {
            fputs(json, stdout);
        } else if (!has_json) {
            cli_error("out of memory");
        }
        free(json);
        return;
    }
    cli_print_row("Scenario", "%s", name);
    for (size_t i = 0; wd_scenario_undecided(result->scenario, i); i++) {
        cli_print_row("Undecided", "%s", wd_scenario_undecided(result->scenario, i));
    }
    cli_print_solve(result->network, result, true);
    putchar('\n');
}

/* The keys are those of a run's summary. */
static void print_totals_as_json(const wd_batch_report *report) {
    wd_json json = {.stream = stdout};
    wd_json_begin(&json, NULL);
    wd_json_text(&json, "name", report->name);
    wd_print_stored_totals(&json, report->totals);
    wd_json_end(&json);
}

static void print_report(void *state, const wd_batch_report *report) {
    cli_job *job = state;
    cli_progress_end(&job->progress);
    job->progress = cli_progress_begin();
    bool as_json = cli_given(job->arguments, &CLI_JSON) != NULL;
    if (report->error) {
        cli_error("%s", report->error);
        cli_error("the scenario %s has no new results", report->name);
    } else if (as_json && report->totals) {
        print_totals_as_json(report);
    } else if (as_json) {
        fputs(report->json, stdout);
    } else if (report->was_up_to_date) {
        cli_print_row("Scenario", "%s is up to date", report->name);
    } else if (report->totals) {
        cli_print_row("Scenario", "%s has %.2f vehicle-hours, at a gap of %.1e%s", report->name,
                      report->totals->vehicle_hours, report->totals->relative_gap,
                      report->totals->converged ? "" : ", and has not converged");
    }
    (void)fflush(stdout); /* keeps ranks' lines apart; a failure stays with the stream */
}

static wd_status read_and_run(const cli_job *job, wd_batch_part part) {
    size_t earlier = wd_log_warning_count(job->log);
    wd_variants *variants = NULL;
    WD_TRY(wd_variants_read(part.outline->path, &variants, job->log));
    part.variants = variants;
    part.files_warned = wd_log_warning_count(job->log) > earlier;
    wd_status status = wd_run_batch_part(&part, job->log);
    wd_variants_destroy(variants);
    return status;
}

void cli_run_file(cli_job *job, const cli_team *team, const cli_plan *plan, const cli_planned *file,
                  size_t *turn) {
    const char *overrides[WD_SETTING_COUNT + 1];
    cli_list_given_settings(job->arguments, overrides);
    wd_batch_settings batch = cli_batch_of(job->arguments);
    batch.settings = job->settings;
    batch.overrides = overrides;
    batch.report = print_report;
    batch.report_state = job;
    wd_batch_part part = cli_part_of(&batch, plan, file);
    part.rank = team->rank;
    part.team_size = team->size;
    part.first_turn = *turn;
    part.is_strict = cli_is_strict(job);
    part.outlasts_errors = true;
    part.always_begins = file->stage + *turn == 0;
    part.announce = cli_warn_of_huge_tables;
    part.check_folder = warn_of_folder;
    part.show_result = print_result;
    size_t own_turn = *turn + (team->rank + team->size - *turn % team->size) % team->size;
    *turn += wd_count_tasks(&batch, &file->outline);
    if (own_turn >= *turn || (cli_interrupted(NULL) && !part.always_begins)) {
        return;
    }
    cli_watch(job);
    if (wd_ranks_only(&batch, &file->outline)) { /* its line for each variant is progress enough */
        job->settings->progress = NULL;
        job->settings->residual_progress = NULL;
    }
    wd_status status = read_and_run(job, part);
    if (status == WD_OK) {
        return;
    }
    int outcome = cli_fail(job->log, status) == CLI_BAD_INPUT ? WD_RUN_REFUSED : WD_RUN_FAILED;
    cli_error("the scenario %s has no new results", file->outline.name);
    for (size_t i = 0; i < wd_count_runs(&file->outline); i++) {
        part.outcomes[i] = part.outcomes[i] == WD_RUN_NOT_BEGUN ? outcome : part.outcomes[i];
    }
}
