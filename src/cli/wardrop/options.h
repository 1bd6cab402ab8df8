/* The options of all wardrop commands, so that each means the same everywhere. */
#ifndef CLI_WARDROP_OPTIONS_H
#define CLI_WARDROP_OPTIONS_H

#include "cli/program.h"
#include "wardrop.h"

extern const cli_option CLI_OUTPUT, CLI_NO_REPORT, CLI_FLOWS, CLI_EXPORT;
extern const cli_option CLI_OBJECTIVE, CLI_TOLL_FACTOR, CLI_DISTANCE_FACTOR, CLI_DROP_UNREACHABLE,
    CLI_NO_PROPORTIONAL;
extern const cli_option CLI_GAP, CLI_METHOD, CLI_ORACLE, CLI_THREADS, CLI_MAX_ITERATIONS,
    CLI_TIME_LIMIT, CLI_MEMORY_LIMIT, CLI_ROUNDING;

/* The flags for writing a directory. */
unsigned cli_write_flags(const cli_arguments *arguments);

/* Changes the settings for which an option was given. */
void cli_apply_options(const cli_arguments *arguments, wd_settings *settings);

#endif
