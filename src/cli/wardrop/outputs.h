/* Where `assign` and `baseline` write their result: the folder of -o, and the files of --flows and
 * --export. */
#ifndef CLI_WARDROP_OUTPUTS_H
#define CLI_WARDROP_OUTPUTS_H

#include "cli/wardrop/job.h"

/* Whether every output can be written, and replaces neither an operand nor another output. Prints
 * an error if not. That is bad usage, and better found before the run than after. */
bool cli_outputs_are_usable(const cli_job *job);

/* Writes what the options ask for, prints the summary as JSON or by `print_text`, and gives the
 * exit status. A file that is named inside the folder is written with it, as one of its results.
 * Otherwise a failed write stops neither the other writes nor the summary. Under
 * --strict, a job that had warnings writes and prints nothing. */
cli_exit cli_write_and_present(const cli_job *job, void (*print_text)(const cli_job *job));

#endif
