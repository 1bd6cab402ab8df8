/* What `optimise` and `estimate` share: from one scenario file, through a search that is watched,
 * to a result folder and a summary. */
#ifndef CLI_WARDROP_SEARCH_H
#define CLI_WARDROP_SEARCH_H

#include "cli/wardrop/job.h"

extern const cli_option CLI_SEARCH_OUTPUT;

/* One kind of search. */
typedef struct {
    const char *key; /* of its object in summary.json */
    /* Applies the command's own options to the job's scenario. */
    wd_status (*apply_options)(const cli_job *job);
    wd_status (*search)(const wd_scenario *scenario, wd_result **result, wd_log *log);
    /* Prints what the job's result has found, below the rows that all searches have. */
    void (*print_findings)(const cli_job *job);
} cli_search;

/* Does all the work of such a command, and returns its exit status. */
cli_exit cli_run_search(cli_job *job, const cli_search *kind);

/* Warns if results would replace those of a search in the directory, unless they are of a search
 * with the same `key`. That is NULL for a plain run. */
wd_status cli_warn_of_replaced_search(const char *directory, const char *key, wd_log *log);

/* The end of such a command's help. */
#define CLI_SEARCH_EXIT_HELP                                                \
    "Exit status: 0 finished, 1 failure, 2 bad usage or input, 3 stopped\n" \
    "early by --time-limit or Ctrl-C (the best so far is still written).\n"

#endif
