#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

#include <stdio.h>

/* The subject is a cli_program. */
void cli_print_completion(FILE *stream, const void *subject);

#endif
