/* `wardrop assign`: solves one network with one demand, and writes the result where the options
 * say. */
#include "cli/interrupt.h"
#include "cli/message.h"
#include "cli/wardrop/commands.h"
#include "cli/wardrop/job.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/outputs.h"
#include "cli/wardrop/reading.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"

static void print_text(const cli_job *job) {
    cli_print_solve(job->network, job->result, false);
}

static cli_exit assign(cli_job *job) {
    if (!cli_outputs_are_usable(job)) {
        return CLI_BAD_INPUT;
    }
    cli_catch_interrupts();
    wd_status status = cli_read_inputs(job);
    if (status == WD_OK) {
        job->settings->keep_state = cli_given(job->arguments, &CLI_OUTPUT) != NULL;
        status = cli_solve(job);
    }
    if (status != WD_OK) {
        return cli_fail(job->log, status);
    }
    return cli_write_and_present(job, print_text);
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, assign);
}

const cli_command CLI_ASSIGN = {
    .name = "assign",
    .purpose = "Find where the trips settle on a network",
    .operands = {"NETWORK", "DEMAND"},
    .options = {&CLI_OUTPUT, &CLI_NO_REPORT, &CLI_GEOPACKAGE, &CLI_FLOWS, &CLI_JSON, &CLI_QUIET,
                &CLI_STRICT},
    .generated = cli_assigning_options,
    .shared = &CLI_READING,
    .details = "NETWORK is TNTP, a GMNS folder, MATSim, SUMO or Wardrop's XML. DEMAND is any of\n"
               "theirs, OMX, or a CSV list or matrix. 'wardrop check' shows how they are read.\n"
               "Without -o or --flows nothing is written.\n"
               "Ctrl-C stops the run and writes the best flows so far.\n\n"
               "Examples:\n"
               "  wardrop assign net.tntp trips.tntp -o results\n"
               "  wardrop assign net.tntp trips.tntp --gap 1e-12 --flows flow.tntp\n"
               "  wardrop assign net.tntp trips.tntp --toll-factor 0.02 --objective system\n\n"
               "Exit status: 0 converged, 1 failure, 2 bad usage or input,\n"
               "3 stopped early (results are still written).\n",
    .run = run};
