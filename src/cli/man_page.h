#ifndef CLI_MAN_PAGE_H
#define CLI_MAN_PAGE_H

#include <stdio.h>

/* The subject is a cli_program. */
void cli_print_man_page(FILE *stream, const void *subject);

#endif
