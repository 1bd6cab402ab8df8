#ifndef CLI_HELP_H
#define CLI_HELP_H

#include <stdio.h>

#include "cli/program.h"

void cli_print_usage(FILE *stream, const cli_program *program, const cli_command *command);
void cli_print_command_help(const cli_program *program, const cli_command *command);
void cli_print_program_help(FILE *stream, const cli_program *program);

#endif
