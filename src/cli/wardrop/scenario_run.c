/* Takes one run of a plan from its file to its results. */
#include "cli/wardrop/scenario_run.h"

#include <math.h>
#include <stdio.h>

#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/outputs.h"
#include "cli/wardrop/search.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"
#include "model/methods.h"
#include "model/settings.h"
#include "model/undecided.h"
#include "page/write.h"
#include "support/files/paths.h"
#include "support/log.h"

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

bool cli_variant_has_results(const cli_planned *file, size_t variant, const int *outcomes) {
    size_t count = cli_count_periods(file);
    for (size_t period = 0; period < count; period++) {
        if (!cli_has_results(outcomes[file->first_run + variant * count + period])) {
            return false;
        }
    }
    return true;
}

char *cli_variant_directory(const char *output, const cli_planned *file, size_t variant) {
    char *own = wd_join_path(output, file->name);
    if (!own || file->variants.count == 0) {
        return own;
    }
    char *inner = wd_join_path(own, file->variants.items[variant]);
    free(own);
    return inner;
}

/* Returns as cli_variant_directory does, for one of the file's runs. */
static char *run_directory(const char *output, const cli_planned *file, size_t number) {
    char *own = cli_variant_directory(output, file, number / cli_count_periods(file));
    if (!own || file->periods.count == 0) {
        return own;
    }
    char *inner = wd_join_path(own, file->periods.items[number % file->periods.count]);
    free(own);
    return inner;
}

static void print_text(const cli_job *job) {
    for (size_t i = 0; wd_scenario_undecided(job->scenario, i); i++) {
        cli_print_row("Undecided", "%s", wd_scenario_undecided(job->scenario, i));
    }
    cli_print_solve(wd_scenario_network(job->scenario), job->result, true);
    putchar('\n');
}

/* What is known of the run in hand. */
typedef struct {
    const cli_planned *file;
    size_t number;    /* among the file's runs */
    cli_sweep *sweep; /* NULL unless the file sweeps or has periods */
    char *title;
    char *directory;
    size_t earlier_warnings; /* how many the job had before it */
} planned_run;

/* Under --strict, says so and returns true if the run has had warnings. */
static bool fails_strictly(const cli_job *job, const planned_run *run) {
    bool warned = wd_log_warning_count(job->log) > run->earlier_warnings ||
                  (run->sweep && run->sweep->files_warned);
    if (!warned || !cli_is_strict(job)) {
        return false;
    }
    cli_error("the scenario %s has warnings, which --strict makes errors; it has no new results",
              run->title);
    return true;
}

/* Sets *start to the folder of the run's own period within a result, if that has one with routes.
 * The caller frees it. */
static wd_status find_own_period(const planned_run *run, const char *result, char **start) {
    const wd_texts *periods = &run->file->periods;
    if (!result || periods->count == 0) {
        return WD_OK;
    }
    *start = wd_join_path(result, periods->items[run->number % periods->count]);
    if (!*start) {
        return WD_ERROR_MEMORY;
    }
    if (!(wd_directory_holds(*start) & WD_STORED_ROUTES)) {
        free(*start);
        *start = NULL;
    }
    return WD_OK;
}

/* Starts from the result that the user named, or else from the base's if that kept its routes. */
static wd_status solve(cli_job *job, const planned_run *run) {
    const char *start = cli_text(job->arguments, &CLI_WARM_START);
    const char *output = cli_text(job->arguments, &CLI_RUN_OUTPUT);
    char *base = NULL;
    if (!start && output && run->file->base_name && !cli_given(job->arguments, &CLI_COLD) &&
        wd_method_keeps_routes(wd_scenario_settings(job->scenario)->method)) {
        base = wd_join_path(output, run->file->base_name);
        if (!base) {
            return WD_ERROR_MEMORY;
        }
        start = wd_directory_holds(base) & WD_STORED_ROUTES ? base : NULL;
    }
    char *own_period = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(find_own_period(run, base ? base : start, &own_period));
    start = own_period ? own_period : start;
    status = run->sweep ? cli_sweep_solve(run->sweep, job, start) : cli_solve(job, start);
cleanup:
    free(own_period);
    free(base);
    return status;
}

/* Presents results that are up to date, if there are any. */
static wd_status reuse(const cli_job *job, const planned_run *run, bool *reused,
                       cli_exit *exit_status) {
    const cli_arguments *arguments = job->arguments;
    unsigned flags =
        cli_write_flags(arguments) | (cli_given(arguments, &CLI_COLD) ? WD_FIND_COLD_ONLY : 0);
    char *json = NULL;
    WD_TRY(wd_scenario_find_result(job->scenario, run->directory, flags, &json, job->log));
    *reused = json != NULL;
    if (json && fails_strictly(job, run)) {
        *exit_status = CLI_BAD_INPUT;
    } else if (json && cli_given(arguments, &CLI_JSON)) {
        fputs(json, stdout);
    } else if (json) {
        cli_print_row("Scenario", "%s is up to date", run->title);
    }
    free(json);
    return WD_OK;
}

/* Under --strict a sweep's earlier ranking stays until a variant is about to be replaced. */
static wd_status remove_ranking(const cli_job *job, const planned_run *run) {
    char *directory = wd_join_path(cli_text(job->arguments, &CLI_RUN_OUTPUT), run->file->name);
    wd_status status = directory ? wd_ranking_remove(directory, job->log) : WD_ERROR_MEMORY;
    free(directory);
    return status;
}

/* A daily result goes before one of its periods is replaced, so that it is always their sum. */
static wd_status remove_daily_result(const cli_job *job, const planned_run *run) {
    char *directory = cli_variant_directory(cli_text(job->arguments, &CLI_RUN_OUTPUT), run->file,
                                            run->number / run->file->periods.count);
    wd_status status = directory ? wd_daily_remove(directory, job->log) : WD_ERROR_MEMORY;
    free(directory);
    return status;
}

static wd_status deliver(cli_job *job, const planned_run *run, cli_exit *exit_status) {
    const cli_arguments *arguments = job->arguments;
    bool writes = cli_given(arguments, &CLI_RUN_OUTPUT) != NULL;
    bool reused = false;
    WD_TRY(cli_check_write_flags(arguments, cli_text(arguments, &CLI_RUN_OUTPUT), job->log));
    wd_scenario_settings(job->scenario)->keep_state = writes;
    if (writes && run->sweep && wd_scenario_settings(job->scenario)->store == WD_STORE_NONE) {
        return WD_REFUSE(job->log, ((wd_place){run->file->path, 0}),
                         "a ranking or a daily result is made from each run's run.bin, which "
                         "store=none leaves out; use --store comparison");
    }
    if (writes && !cli_given(arguments, &CLI_REDO)) {
        WD_TRY(reuse(job, run, &reused, exit_status));
    }
    if (reused) {
        return WD_OK;
    }
    WD_TRY(solve(job, run));
    if (writes) {
        WD_TRY(cli_warn_of_replaced_search(run->directory, NULL, job->log));
    }
    cli_warn_before_writing(job, writes ? run->directory : NULL);
    if (fails_strictly(job, run)) {
        *exit_status = CLI_BAD_INPUT;
        return WD_OK;
    }
    if (run->file->variants.count > 0 && cli_is_strict(job)) {
        WD_TRY(remove_ranking(job, run));
    }
    if (run->file->periods.count > 0) {
        WD_TRY(remove_daily_result(job, run));
    }
    if (!cli_given(arguments, &CLI_JSON)) {
        cli_print_row("Scenario", "%s", run->title);
    }
    char *json = NULL;
    wd_status status = WD_OK;
    if (writes) {
        status = wd_write_result_folder(job->result, run->directory, cli_write_flags(arguments),
                                        NULL, 0, &json, job->log);
    }
    *exit_status = cli_present_written(job, json, print_text);
    free(json);
    return status;
}

static size_t count_differences(const wd_settings *one, const wd_settings *other) {
    size_t count = 0;
    for (size_t i = 0; i < WD_SETTING_COUNT; i++) {
        count += islessgreater(wd_setting_get(&WD_SETTINGS[i], one),
                               wd_setting_get(&WD_SETTINGS[i], other)) != 0;
    }
    return count;
}

/* A sweep that lists links may find others in one period than in the first, which named the
 * folders. */
static wd_status check_sweeps_alike(const cli_job *job, const planned_run *run) {
    const char *planned = run->title + strlen(run->file->name) + 1;
    if (wd_scenario_variant_count(job->scenario) == cli_count_runs(run->file) &&
        strcmp(wd_scenario_variant_name(job->scenario, run->number), planned) == 0) {
        return WD_OK;
    }
    return WD_REFUSE(job->log, ((wd_place){run->file->path, 0}),
                     "a sweep lists other links in one period than in another; choose them by "
                     "columns that are the same all day");
}

/* Gives the job the run's scenario, with the options applied. An option that overrides a swept
 * setting is refused, as it would leave variants that only seem to differ. */
static wd_status read_scenario(cli_job *job, const planned_run *run) {
    const char *path = run->file->path;
    WD_TRY(run->sweep ? cli_sweep_make_variant(run->sweep, job, path, run->number)
                      : wd_scenario_read(path, &job->scenario, job->log));
    if (run->sweep && run->file->periods.count > 0) {
        WD_TRY(check_sweeps_alike(job, run));
    }
    wd_settings *settings = wd_scenario_settings(job->scenario);
    wd_settings first = run->file->settings;
    size_t swept = count_differences(settings, &first);
    cli_apply_settings(job->arguments, settings);
    cli_apply_settings(job->arguments, &first);
    if (run->file->variants.count > 0 && count_differences(settings, &first) != swept) {
        return WD_REFUSE(
            job->log, ((wd_place){path, 0}),
            "an option overrides a setting that this file sweeps; leave the option out");
    }
    return WD_OK;
}

cli_run_outcome cli_run_scenario(cli_job *job, const cli_planned *file, size_t number,
                                 cli_sweep *sweep) {
    static const cli_run_outcome OUTCOMES[] = {[CLI_SUCCESS] = CLI_RUN_CONVERGED,
                                               [CLI_FAILURE] = CLI_RUN_FAILED,
                                               [CLI_BAD_INPUT] = CLI_RUN_REFUSED,
                                               [CLI_STOPPED_EARLY] = CLI_RUN_STOPPED};
    planned_run run = {file,
                       number,
                       file->variants.count + file->periods.count > 0 ? sweep : NULL,
                       run_directory(NULL, file, number),
                       run_directory(cli_text(job->arguments, &CLI_RUN_OUTPUT), file, number),
                       wd_log_warning_count(job->log)};
    cli_exit exit_status = CLI_SUCCESS;
    wd_status status = run.title && run.directory ? read_scenario(job, &run) : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        status = deliver(job, &run, &exit_status);
    }
    if (status != WD_OK) {
        exit_status = cli_fail(job->log, status);
        cli_error("the scenario %s has no new results", run.title ? run.title : file->name);
    }
    (void)fflush(stdout); /* keeps ranks' lines apart; a failure stays with the stream */
    free(run.title);
    free(run.directory);
    wd_result_destroy(job->result);
    if (!run.sweep) {
        wd_scenario_destroy(job->scenario);
    }
    job->result = NULL;
    job->scenario = NULL;
    return OUTCOMES[exit_status];
}
