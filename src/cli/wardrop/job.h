/* The life cycle of a command that turns input files into a result. */
#ifndef CLI_WARDROP_JOB_H
#define CLI_WARDROP_JOB_H

#include "cli/program.h"
#include "cli/progress.h"
#include "wardrop.h"

/* What a command has made so far. The job owns all of it but the arguments, and a member is NULL
 * until a step fills it. */
typedef struct {
    const cli_arguments *arguments;
    wd_log *log; /* prints each warning once, and only the first few of a kind */
    wd_settings *settings;
    wd_reading *reading;
    wd_network *network;
    wd_demand *demand;
    wd_scenario *scenario; /* in place of the four above */
    wd_result *result;
    cli_progress progress;
} cli_job;

/* Sets up the log, and the settings and the reading as the options say. Then calls `work`, releases
 * the job, and returns the exit status. */
cli_exit cli_run_job(const cli_arguments *arguments, cli_exit (*work)(cli_job *job));

/* Reads the first operand as the job's network, and the second as its demand. */
wd_status cli_read_inputs(cli_job *job);

/* Prints a warning for each huge file that the scenario's results will have. These pass by the
 * job's log, so that --strict does not count them. Any thread may call this. */
void cli_warn_of_huge_tables(const wd_scenario *scenario);

/* Makes the next solve or search show its progress and heed Ctrl-C. Call cli_progress_end after it.
 */
void cli_watch(cli_job *job);

/* Assigns the demand to the network, into the job's result, and shows the progress. */
wd_status cli_solve(cli_job *job);

/* Prints the result as text or as JSON, and returns the exit status for its outcome. */
cli_exit cli_present(const cli_job *job, void (*print_text)(const cli_job *job));

#endif
