/* The commands of `wardrop`. Each is defined in the file of its name, and listed in commands.c. */
#ifndef CLI_WARDROP_COMMANDS_H
#define CLI_WARDROP_COMMANDS_H

#include "cli/program.h"

extern const cli_command CLI_ASSIGN;
extern const cli_command CLI_RUN;
extern const cli_command CLI_COMPARE;
extern const cli_command CLI_ESTIMATE;
extern const cli_command CLI_OPTIMISE;
extern const cli_command CLI_VERIFY;
extern const cli_command CLI_BASELINE;
extern const cli_command CLI_CHECK;
extern const cli_command CLI_REPORT;
extern const cli_command CLI_CONVERT;
extern const cli_command CLI_INIT;

#endif
