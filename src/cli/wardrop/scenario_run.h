/* One run of a plan: a scenario, or one variant of it. */
#ifndef CLI_WARDROP_SCENARIO_RUN_H
#define CLI_WARDROP_SCENARIO_RUN_H

#include "cli/wardrop/job.h"
#include "cli/wardrop/plan.h"

extern const cli_option CLI_RUN_OUTPUT, CLI_WARM_START, CLI_COLD, CLI_REDO;

/* From least to most serious, but for the first. */
typedef enum {
    CLI_NOT_RUN,
    CLI_RUN_CONVERGED,
    CLI_RUN_STOPPED,
    CLI_RUN_REFUSED,
    CLI_RUN_FAILED
} cli_run_outcome;

static inline bool cli_has_results(int outcome) {
    return outcome == CLI_RUN_CONVERGED || outcome == CLI_RUN_STOPPED;
}

/* Where its results go, which `output` may be NULL for. NULL when memory runs out. */
char *cli_run_directory(const char *output, const cli_planned *file, size_t variant);

/* Solves and writes it, unless its results are there already. Says what happened. */
cli_run_outcome cli_run_scenario(cli_job *job, const cli_planned *file, size_t variant);

#endif
