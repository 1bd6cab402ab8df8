/* The options that say how to read files, for every command that does. */
#ifndef CLI_WARDROP_READING_H
#define CLI_WARDROP_READING_H

#include "cli/program.h"
#include "wardrop.h"

extern const cli_option_group CLI_READING;

/* Destroy the reading whether or not this succeeds. */
wd_status cli_reading_of(const cli_arguments *arguments, wd_reading **reading, wd_log *log);

/* The name of one that was given, or NULL. */
const char *cli_any_reading_option(const cli_arguments *arguments);

#endif
