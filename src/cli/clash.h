/* Keeps results from overwriting an input, or each other. Both functions say so if they would.
 * Any path may be NULL, and none need exist. */
#ifndef CLI_CLASH_H
#define CLI_CLASH_H

#include <stdbool.h>

bool cli_file_clashes(const char *output, const char *other);

/* `names` are the files that will be written in the directory, and end in NULL. */
bool cli_directory_clashes(const char *directory, const char *const *names, const char *other);

#endif
