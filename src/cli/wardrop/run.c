#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/message.h"
#include "cli/wardrop/commands.h"
#include "cli/wardrop/job.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/plan.h"
#include "cli/wardrop/summary.h"
#include "text/output.h"

static const cli_option OUTPUT = {
    "--output", "-o", CLI_TEXT, "DIR", "write each scenario's results to DIR/<its name>", NULL};
static const cli_option WARM_START = {
    "--warm-start", NULL, CLI_TEXT, "DIR", "start from this result, not from the base's", NULL};
static const cli_option COLD = {"--cold", NULL, CLI_FLAG, NULL, "start from nothing", NULL};

static void print_text(const cli_job *job) {
    cli_print_row("Scenario", "%s", wd_scenario_name(job->scenario));
    cli_print_solve(wd_scenario_network(job->scenario), job->result, true);
    putchar('\n');
}

/* The base's results, if they are there and hold routes. Otherwise *start stays NULL. */
static wd_status find_start(const char *output, const char *base_name, char **start) {
    char *directory = wd_join_path(output, base_name);
    char *routes = directory ? wd_join_path(directory, "routes.bin") : NULL;
    wd_status status = routes ? WD_OK : WD_ERROR_MEMORY;
    if (routes && access(routes, F_OK) == 0) {
        *start = directory;
    } else {
        free(directory);
    }
    free(routes);
    return status;
}

static wd_status solve(cli_job *job, const cli_planned *planned) {
    const char *given = cli_text(job->arguments, &WARM_START);
    const char *output = cli_text(job->arguments, &OUTPUT);
    char *found = NULL;
    WD_TRY(cli_read_scenario(job, planned->path));
    wd_scenario_settings(job->scenario)->keep_state = output != NULL;
    if (output && planned->base_name && !given && !cli_given(job->arguments, &COLD)) {
        WD_TRY(find_start(output, planned->base_name, &found));
    }
    wd_status status = cli_solve(job, given ? given : found);
    free(found);
    return status;
}

static cli_exit run_one(cli_job *job, const cli_planned *planned) {
    const char *output = cli_text(job->arguments, &OUTPUT);
    char *directory = wd_join_path(output, planned->name);
    wd_status status = directory ? solve(job, planned) : WD_ERROR_MEMORY;
    cli_exit exit_status = status == WD_OK ? cli_present(job, print_text) : CLI_FAILURE;
    if (status == WD_OK && output) {
        status = wd_result_write_directory(job->result, directory, cli_write_flags(job->arguments),
                                           job->log);
    }
    if (status != WD_OK) {
        exit_status = cli_fail(job->log, status);
        cli_error("the scenario %s has no new results", planned->name);
    }
    free(directory);
    wd_result_destroy(job->result);
    wd_scenario_destroy(job->scenario);
    job->result = NULL;
    job->scenario = NULL;
    return exit_status;
}

static cli_exit run_all(cli_job *job) {
    const cli_arguments *arguments = job->arguments;
    const char *output = cli_text(arguments, &OUTPUT);
    if (cli_given(arguments, &COLD) && cli_given(arguments, &WARM_START)) {
        cli_error("give --cold or --warm-start, not both");
        return CLI_BAD_INPUT;
    }
    if (output && wd_check_output_directory(output, job->log) != WD_OK) {
        cli_error("%s", wd_log_error(job->log));
        return CLI_BAD_INPUT;
    }
    cli_plan plan = {0};
    cli_exit worst =
        cli_plan_runs(&plan, arguments,
                      output && !cli_given(arguments, &COLD) && !cli_given(arguments, &WARM_START));
    size_t count = worst == CLI_SUCCESS ? plan.count : 0;
    cli_catch_interrupts();
    for (size_t i = 0; i < count; i++) {
        cli_exit status =
            i > 0 && cli_interrupted(NULL) ? CLI_STOPPED_EARLY : run_one(job, &plan.items[i]);
        if (status != CLI_SUCCESS && (worst == CLI_SUCCESS || status < worst)) {
            worst = status;
        }
    }
    cli_plan_release(&plan);
    return worst;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, run_all);
}

const cli_command CLI_RUN = {
    .name = "run",
    .purpose = "Solve scenario files",
    .operands = {"SCENARIO..."},
    .options = {&OUTPUT, &CLI_NO_REPORT, &WARM_START, &COLD, &CLI_JSON, &CLI_QUIET, &CLI_OBJECTIVE,
                &CLI_TOLL_FACTOR, &CLI_DISTANCE_FACTOR, &CLI_DROP_UNREACHABLE, &CLI_GAP,
                &CLI_METHOD, &CLI_ORACLE, &CLI_THREADS, &CLI_MAX_ITERATIONS, &CLI_TIME_LIMIT},
    .details = "Options override the files' <solver>. Bases are solved first, and a scenario\n"
               "starts from its base's results in DIR. Without -o nothing is written.\n\n"
               "Examples:\n"
               "  wardrop run base.xml bypass.xml toll.xml -o results\n"
               "  wardrop run toll.xml -o results --gap 1e-12\n\n"
               "Exit status: 0 all converged, 1 failure, 2 bad usage or input,\n"
               "3 stopped early (results are still written).\n",
    .run = run};
