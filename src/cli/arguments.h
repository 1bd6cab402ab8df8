#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/program.h"

/* Parses the words after the command's name. Options may stand anywhere before "--", as
 * "--name value" or "--name=value". Says what is wrong, and returns false, if anything is. */
bool cli_parse(const cli_command *command, int count, char **words, cli_arguments *arguments);

#endif
