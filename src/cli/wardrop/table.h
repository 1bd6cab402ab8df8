/* Shows the top of one of a result's tables on standard output. */
#ifndef CLI_WARDROP_TABLE_H
#define CLI_WARDROP_TABLE_H

#include "wardrop.h"

/* Prints a heading, and below it the first `most` rows of a table with its columns aligned. Prints
 * nothing if the result has no such table, or an empty one. */
void cli_print_table(const wd_result *result, const char *name, const char *heading, size_t most);

#endif
