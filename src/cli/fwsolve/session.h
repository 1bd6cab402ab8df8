/* What all fwsolve commands share. A command's `run` calls cli_run_session with its work function.
 * That function parses the loaded FILE, calls a problem of libfrankwolfe with the session's
 * settings, adds its own figures to the summary, and ends with cli_report (report.h). Meanwhile the
 * session shows progress, records the trace, and watches for the time limit and Ctrl-C. */
#ifndef CLI_FWSOLVE_SESSION_H
#define CLI_FWSOLVE_SESSION_H

#include "cli/fwsolve/data/samples.h"
#include "cli/fwsolve/options.h"
#include "cli/message.h"
#include "cli/progress.h"

/* One row of convergence.csv. The fields after `seconds` are those of fw_iterate. */
typedef struct {
    size_t run;       /* counted from 1; each radius, start or sample is a run of the solver */
    size_t iteration; /* within the run */
    double seconds;   /* since the session began */
    double objective;
    double gap;
    double relative_gap;
    double step;
    size_t atom_count;
} cli_trace_row;

/* One of a command's own figures in the summary: a named number, list of numbers or text. */
typedef struct {
    const char *key;
    double value;
    double *values; /* owned; NULL for a single number */
    size_t count;
    const char *text; /* borrowed; if not NULL, it stands in place of a number */
} cli_fact;

/* The value that an option has in this run, whether it was given or is the default. */
typedef struct {
    const cli_option *option;
    double value;
    const double *values; /* borrowed; NULL for a single number */
    size_t count;
} cli_setting;

/* An input file that an option names, with its checksum for the summary. */
typedef struct {
    const cli_option *option;
    char sha256[WD_SHA256_TEXT_SIZE];
} cli_input;

/* The state of one command. It owns `samples` and `answer`, once the command has filled them in. */
typedef struct {
    const cli_arguments *arguments;
    wd_log *log;
    fw_settings *settings;
    fw_step_rule *step_rule; /* the one that --step chose, or NULL */
    wd_source source;        /* the command's FILE */
    wd_samples samples;      /* FILE's content, for the commands that read samples */
    const char *reason;      /* the library's explanation of a failure */
    fw_answer *answer;       /* the one that the summary is of */
    void *command_state;     /* borrowed, for the functions that print the command's files */

    double start_time; /* by wd_now */
    cli_progress progress;
    size_t total_iterations; /* of all runs so far, for the progress display */
    bool interrupted;        /* by a signal such as Ctrl-C */
    bool out_of_memory;      /* a list below could not grow; the run stops, and cli_report fails */
    WD_LIST(cli_trace_row) trace; /* kept only with -o */
    WD_LIST(cli_fact) facts;
    WD_LIST(cli_setting) in_effect; /* the options' values, for the summary */
    WD_LIST(cli_input) inputs;
} cli_session;

/* Applies the common options, loads FILE, calls `work`, and releases the session. Returns the exit
 * status of `work`, or of the step that failed before it. */
cli_exit cli_run_session(const cli_arguments *arguments, cli_exit (*work)(cli_session *session));

/* Returns false after an interrupt, at the time limit, or once memory has run out. `state` is the
 * session. */
bool cli_may_go_on(void *state);

/* Each records a setting for the summary. The last two also return it: the option's value if it was
 * given, and otherwise `fallback`. */
void cli_record_setting(cli_session *session, cli_setting setting);
double cli_use_amount(cli_session *session, const cli_option *option, double fallback);
size_t cli_use_whole(cli_session *session, const cli_option *option, size_t fallback);

/* Replaces the default relative gap, unless the user has given a gap. */
void cli_set_default_gap(cli_session *session, double gap);

/* Each prints what went wrong, and returns the exit status for it. */

/* Prints why libfrankwolfe failed. Returns CLI_BAD_INPUT if the input is to blame, and otherwise
 * CLI_FAILURE. */
cli_exit cli_solver_failed(cli_session *session, fw_status status);

/* Prints the message as an error, and returns CLI_BAD_INPUT. */
cli_exit cli_refuse(const char *message);

/* Loads the file that an option names, and records its checksum. The option must have been given.
 * Close the source even if this fails. */
wd_status cli_load_input(cli_session *session, const cli_option *option, wd_source *source);

/* Loads such a file and reads it by wd_samples_read_like, with the features of the session's
 * samples. Release the new samples even if this fails. */
wd_status cli_read_other_samples(cli_session *session, const cli_option *option,
                                 bool may_have_labels, wd_samples *samples);

#endif
