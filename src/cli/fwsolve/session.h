/* The life cycle that all fwsolve commands share: read, solve with a trace, report. */
#ifndef CLI_FWSOLVE_SESSION_H
#define CLI_FWSOLVE_SESSION_H

#include "cli/fwsolve/options.h"
#include "cli/message.h"
#include "cli/progress.h"
#include "datasets/samples.h"

typedef struct {
    size_t run; /* from 1; a path or restarts make several */
    size_t iteration;
    double seconds;
    double value;
    double gap;
    double step;
    size_t atom_count;
} cli_trace_row;

/* One named number of the summary, or a list of them. */
typedef struct {
    const char *key;
    double value;
    double *values; /* owned; NULL for a single number */
    size_t count;
} cli_fact;

typedef struct {
    const cli_arguments *arguments;
    wd_log *log;
    fw_settings *settings;
    fw_step_rule *step_rule;
    wd_source source; /* the command's FILE */
    wd_samples samples;
    const char *reason; /* for the library to fill in */
    fw_answer *answer;  /* the one that the summary is of */
    void *own;          /* the command's own state, for its printers */

    double start_time;
    cli_progress progress;
    size_t observed;
    bool interrupted;
    bool out_of_memory;
    WD_LIST(cli_trace_row) trace;
    WD_LIST(cli_fact) facts;
} cli_session;

/* Applies the common options, loads FILE, calls `work`, and releases the session. */
cli_exit cli_run_session(const cli_arguments *arguments, cli_exit (*work)(cli_session *session));

/* Each prints what went wrong, and returns the exit status for it. */

cli_exit cli_solver_failed(cli_session *session, fw_status status);
cli_exit cli_refuse(const char *message);

/* Reads samples from the file that an option names. */
wd_status cli_read_other_samples(const cli_session *session, const char *path, bool has_target,
                                 wd_samples *samples);

#endif
