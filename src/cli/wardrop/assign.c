#include "cli/clash.h"
#include "cli/interrupt.h"
#include "cli/message.h"

#include "cli/wardrop/commands.h"
#include "cli/wardrop/job.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/summary.h"

/* A place that cannot take the results is bad usage, and better found before the run than after. */
static bool outputs_are_usable(const cli_job *job) {
    static const char *const RESULT_FILES[] = {
        "links.csv", "summary.json", "convergence.csv", "nodes.csv", "turns.csv", "run.bin", NULL};
    const cli_arguments *arguments = job->arguments;
    const char *directory = cli_text(arguments, &CLI_OUTPUT);
    const char *flows = cli_text(arguments, &CLI_FLOWS);
    if ((directory && wd_check_output_directory(directory, job->log) != WD_OK) ||
        (flows && wd_check_output_file(flows, job->log) != WD_OK)) {
        cli_error("%s", wd_log_error(job->log));
        return false;
    }
    const char *others[] = {arguments->operands[0], arguments->operands[1],
                            cli_text(arguments, &CLI_NODES), flows};
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        if (cli_directory_clashes(directory, RESULT_FILES, others[i]) ||
            (others[i] != flows && cli_file_clashes(flows, others[i]))) {
            return false;
        }
    }
    return true;
}

static bool write_if_asked(const cli_job *job, const cli_option *option,
                           wd_status (*write)(const wd_result *, const char *, wd_log *)) {
    const cli_value *path = cli_given(job->arguments, option);
    wd_status status = path ? write(job->result, path->text, job->log) : WD_OK;
    if (status != WD_OK) {
        (void)cli_fail(job->log, status);
    }
    return status == WD_OK;
}

static void print_text(const cli_job *job) {
    cli_print_solve(job->network, job->result, false);
}

static cli_exit assign(cli_job *job) {
    if (!outputs_are_usable(job)) {
        return CLI_BAD_INPUT;
    }
    cli_catch_interrupts();
    wd_status status = cli_read_inputs(job);
    if (status == WD_OK) {
        job->settings->keep_state = cli_given(job->arguments, &CLI_OUTPUT) != NULL;
        status = cli_solve(job, NULL);
    }
    if (status != WD_OK) {
        return cli_fail(job->log, status);
    }
    /* One failed write must not cost the user the other, or the summary. */
    bool wrote_directory = write_if_asked(job, &CLI_OUTPUT, wd_result_write_directory);
    bool wrote_flows = write_if_asked(job, &CLI_FLOWS, wd_result_write_flows);
    cli_exit exit_status = cli_present(job, print_text);
    return wrote_directory && wrote_flows ? exit_status : CLI_FAILURE;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, assign);
}

const cli_command CLI_ASSIGN = {
    .name = "assign",
    .purpose = "Find where the trips settle on a network",
    .operands = {"NETWORK", "DEMAND"},
    .options = {&CLI_OUTPUT, &CLI_FLOWS, &CLI_NODES, &CLI_JSON, &CLI_QUIET, &CLI_OBJECTIVE,
                &CLI_TOLL_FACTOR, &CLI_DISTANCE_FACTOR, &CLI_DROP_UNREACHABLE, &CLI_GAP,
                &CLI_METHOD, &CLI_ORACLE, &CLI_THREADS, &CLI_MAX_ITERATIONS, &CLI_TIME_LIMIT},
    .details = "NETWORK and DEMAND are TNTP or Wardrop's XML; DEMAND may also be a CSV list.\n"
               "Without -o or --flows nothing is written.\n"
               "Ctrl-C stops the run and writes the best flows so far.\n\n"
               "Examples:\n"
               "  wardrop assign net.tntp trips.tntp -o results\n"
               "  wardrop assign net.tntp trips.tntp --gap 1e-12 --flows flow.tntp\n"
               "  wardrop assign net.tntp trips.tntp --toll-factor 0.02 --objective system\n\n"
               "Exit status: 0 converged, 1 failure, 2 bad usage or input,\n"
               "3 stopped early (results are still written).\n",
    .run = run};
